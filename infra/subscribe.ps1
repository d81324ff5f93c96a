# subscribe.sh, for Windows.
foreach ($attempt in 1..20) {
  curl.exe --silent --max-time 60 --output NUL "$env:SERVICE_URL/api/health"
  az deployment group create --subscription $env:AZURE_SUBSCRIPTION_ID --resource-group $env:AZURE_RESOURCE_GROUP `
    --template-file "$PSScriptRoot/events.bicep" --output none `
    --parameters "appName=$env:SERVICE_APP_NAME" "topicName=$env:SERVICE_TOPIC_NAME"
  if ($LASTEXITCODE -eq 0) { exit 0 }
  Write-Warning "Attempt $attempt of 20 to subscribe failed. The app may still be starting."
  Start-Sleep -Seconds 30
}
exit 1
