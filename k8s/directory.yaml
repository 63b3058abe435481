apiVersion: apps/v1
kind: Deployment
metadata: {name: directory}
spec:
  # Runs go on while it restarts, so one is enough.
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: directory}
  template:
    metadata:
      labels: {app: directory}
    spec:
      containers:
        - name: service
          image: halfwidth-directory
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 1Gi}
