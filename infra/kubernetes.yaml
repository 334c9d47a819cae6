# Workers for a Postgres and a Temporal that you already run. See docs/cluster.md.
#   kubectl create secret generic pullin --from-env-file=pullin.env    # DATABASE_URL, TEMPORAL_ADDRESS, …
#   kubectl apply -f infra/kubernetes.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: pullin-worker
  labels:
    app.kubernetes.io/name: pullin-worker
spec:
  replicas: 4
  selector:
    matchLabels:
      app.kubernetes.io/name: pullin-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: pullin-worker
    spec:
      # A worker drains for 25 s at most.
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      # A Service named "temporal" would otherwise put TEMPORAL_* variables of its own in the environment.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          # Build infra/Dockerfile, push it to your registry and name it here.
          image: pullin:0.1.0
          # As many threads as the CPU request: left alone, a worker counts the node's cores.
          args: ["worker", "--threads", "4"]
          envFrom:
            - secretRef: {name: pullin}
          resources:
            requests: {cpu: "4", memory: 2Gi}
            limits: {memory: 3Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
