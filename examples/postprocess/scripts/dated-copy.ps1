# Keeps a dated copy of the output in sent/.
$ErrorActionPreference = 'Stop'
$folder = Join-Path $env:PROJECT_DIR 'sent'
New-Item -ItemType Directory -Force -Path $folder | Out-Null
$name = '{0:yyyy-MM-dd}-{1}' -f (Get-Date), (Split-Path $env:OUTPUT_FILE -Leaf)
Copy-Item -LiteralPath $env:OUTPUT_FILE -Destination (Join-Path $folder $name)
