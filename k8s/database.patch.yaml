# Engines run users' models, so they are not told of the database.
apiVersion: apps/v1
kind: Deployment
metadata: {name: any}
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: halfwidth, key: database-password}
            - name: ConnectionStrings__Database
              value: Host=postgres;Database=halfwidth;Username=halfwidth;Password=$(DATABASE_PASSWORD)
