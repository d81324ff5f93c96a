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
      run: infra/subscribe.sh
    windows:
      shell: pwsh
      run: infra/subscribe.ps1
