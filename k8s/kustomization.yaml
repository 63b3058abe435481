apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: halfwidth
resources: [namespace.yaml, rabbitmq.yaml, postgres.yaml, gateway.yaml, analyser.yaml, directory.yaml, engine.yaml]

# Add newName to each if the images are in a registry.
images:
  - {name: halfwidth-gateway, newTag: 0.2.0}
  - {name: halfwidth-analyser, newTag: 0.2.0}
  - {name: halfwidth-directory, newTag: 0.2.0}
  - {name: halfwidth-engine, newTag: 0.2.0}

# FOR DEVELOPMENT ONLY: these are public. Replace them, with letters and digits, before the first apply to a shared cluster.
secretGenerator:
  - name: halfwidth
    literals: [api-key=development-key, broker-password=development-only, database-password=development-only]

patches:
  - path: service.patch.yaml
    target: {kind: Deployment}
  - path: database.patch.yaml
    target: {kind: Deployment, name: gateway|analyser|directory}
