apiVersion: apps/v1
kind: Deployment
metadata: {name: engine}
spec:
  selector:
    matchLabels: {app: engine}
  template:
    metadata:
      labels: {app: engine}
    spec:
      # Longer than Halfwidth__Grace, which is how long an engine may take to finish its executions.
      terminationGracePeriodSeconds: 630
      volumes:
        - {name: models, emptyDir: {}}
      # The root file system is read-only, so models run from a copy of the image's catalogue, where they can write.
      # To use a catalogue that is not in the image, make the volume a claim and delete this.
      initContainers:
        - name: catalogue
          image: halfwidth-engine
          command: [cp, -R, /models/., /copy]
          volumeMounts:
            - {name: models, mountPath: /copy}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
      containers:
        - name: service
          image: halfwidth-engine
          volumeMounts:
            - {name: models, mountPath: /models}
          env:
            - {name: HOME, value: /tmp}
            - {name: Halfwidth__Grace, value: 10m}
            - {name: Halfwidth__Models, value: /models}
            - {name: Halfwidth__Slots, value: "1"}
          resources:
            requests: {cpu: "1", memory: 256Mi}
            limits: {memory: 2Gi}
---
# This needs Metrics Server in the cluster. Elastic runs and runs of executions use the engines that it adds. A steady-state
# run with a fixed --parallel does not, since a replication that moved would start again.
# This overrules kubectl scale: delete it to choose the number by hand.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: engine}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: engine}
  minReplicas: 1
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
