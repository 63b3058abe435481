# One image for each service: docker build --target engine -t halfwidth-engine .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig README.md ./
COPY shared shared
COPY services services
COPY sdk sdk
RUN for service in analyser directory engine gateway; do dotnet publish services/$service -o out/$service || exit 1; done

FROM mcr.microsoft.com/dotnet/aspnet:10.0 AS runtime
ENV MASSTRANSIT_USAGE_TELEMETRY=false
WORKDIR /app
EXPOSE 8080
USER 1654

FROM runtime AS analyser
COPY --from=build /source/out/analyser .
ENTRYPOINT ["dotnet", "Halfwidth.Analyser.dll"]

FROM runtime AS directory
COPY --from=build /source/out/directory .
ENTRYPOINT ["dotnet", "Halfwidth.Directory.dll"]

FROM runtime AS gateway
COPY --from=build /source/out/gateway .
ENTRYPOINT ["dotnet", "Halfwidth.Gateway.dll"]

# Install here whatever your own models need. The example needs Python.
FROM runtime AS engine
USER root
RUN apt-get update && apt-get install -y --no-install-recommends python3 tini && rm -rf /var/lib/apt/lists/*
USER 1654
COPY --from=build /source/out/engine .
COPY --chown=1654 examples/python/clinic.py examples/python/clinic.yaml /models/
# tini reaps the processes that a model leaves behind.
ENTRYPOINT ["tini", "--", "dotnet", "Halfwidth.Engine.dll"]
