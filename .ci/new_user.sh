# new_user FOLDER makes this shell that of someone who has the SDK and nothing else: no tool, NuGet package, kernel or data.
# It keeps only the machine's NuGet sources, and what has been downloaded from them.
new_user() {
  mkdir -p "$1/.nuget"
  ln -s "$HOME/.nuget/NuGet" "$1/.nuget/NuGet"
  export NUGET_HTTP_CACHE_PATH=${NUGET_HTTP_CACHE_PATH:-$HOME/.local/share/NuGet/http-cache}
  unset DOTNET_CLI_HOME JUPYTER_DATA_DIR TBNB_CACHE XDG_CACHE_HOME XDG_DATA_HOME XDG_CONFIG_HOME
  export HOME=$1 NUGET_PACKAGES=$1/.nuget/packages PATH=$1/.dotnet/tools:$PATH
}
