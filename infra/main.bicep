// The first stage: everything but the event subscription, which is in events.bicep.
targetScope = 'subscription'

@description('Names the resource group, and tells this deployment from others in the subscription.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that offers Flex Consumption.')
param location string

@description('The object id of a user or an app that may upload orders and read plans. Empty for nobody.')
param principalId string = ''

@description('The most units of one job that run at once. An instance runs two.')
@minValue(1)
@maxValue(32)
param width int = 4

@description('The most instances that each group of functions scales out to.')
@minValue(1)
@maxValue(1000)
param maximumInstanceCount int = 40

@description('Keep one instance each for HTTP, uploads and solving warm. They are billed while idle.')
param alwaysReady bool = false

@description('Days after which a job is forgotten. Orders and plans are never deleted.')
@minValue(1)
param jobRetentionDays int = 30

@description('Web origins whose pages may call the API, such as https://mis.example.com. The service\'s own page needs none.')
param corsOrigins string[] = []

@description('Past this many jobs that have not ended, a POST gets 429 and an upload waits.')
@minValue(1)
param maxOpenJobs int = 10000

@description('Where the end of each job is posted. Empty for nowhere.')
param callbackUrl string = ''

@description('Signs those posts, in base 64.')
@secure()
param callbackSecret string = ''

var suffix = uniqueString(subscription().id, environmentName, location)

resource group 'Microsoft.Resources/resourceGroups@2024-03-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: { 'azd-env-name': environmentName }
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: { suffix: suffix, location: location, jobRetentionDays: jobRetentionDays }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: { suffix: suffix, location: location }
}

module access 'modules/access.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    storageName: storage.outputs.name
    insightsName: monitoring.outputs.name
    principalId: principalId
  }
}

module app 'modules/app.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    storageName: storage.outputs.name
    insightsName: monitoring.outputs.name
    identityName: access.outputs.identityName
    width: width
    corsOrigins: corsOrigins
    maxOpenJobs: maxOpenJobs
    callbackUrl: callbackUrl
    callbackSecret: callbackSecret
    maximumInstanceCount: maximumInstanceCount
    alwaysReady: alwaysReady
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output SERVICE_APP_NAME string = app.outputs.name
output SERVICE_URL string = app.outputs.url
output SERVICE_STORAGE_NAME string = storage.outputs.name
output SERVICE_TOPIC_NAME string = storage.outputs.topicName
