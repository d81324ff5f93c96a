name: template-design
services:
  service:
    project: src/TemplateDesign.Functions
    language: dotnet
    host: function
hooks:
  # The subscription needs a key that exists only once the code is running.
  postdeploy:
    posix:
      shell: sh
      run: >-
        az deployment group create --subscription "$AZURE_SUBSCRIPTION_ID" --resource-group "$AZURE_RESOURCE_GROUP"
        --template-file infra/events.bicep --parameters appName="$SERVICE_APP_NAME" topicName="$SERVICE_TOPIC_NAME" --output none
    windows:
      shell: pwsh
      run: >-
        az deployment group create --subscription $env:AZURE_SUBSCRIPTION_ID --resource-group $env:AZURE_RESOURCE_GROUP
        --template-file infra/events.bicep --parameters appName=$env:SERVICE_APP_NAME topicName=$env:SERVICE_TOPIC_NAME --output none
