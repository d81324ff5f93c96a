#!/bin/sh
# Subscribes the app to uploads. It needs a key that appears only some minutes after the code has first started.
# It reads the first stage's outputs from the environment.
for attempt in $(seq 20); do
  # A request starts an app that has scaled to nothing.
  curl --silent --max-time 60 --output /dev/null "$SERVICE_URL/api/health"
  if az deployment group create --subscription "$AZURE_SUBSCRIPTION_ID" --resource-group "$AZURE_RESOURCE_GROUP" \
    --template-file "$(dirname "$0")/events.bicep" --output none \
    --parameters appName="$SERVICE_APP_NAME" topicName="$SERVICE_TOPIC_NAME"; then
    exit 0
  fi
  echo "Attempt $attempt of 20 to subscribe failed. The app may still be starting." >&2
  sleep 30
done
exit 1
