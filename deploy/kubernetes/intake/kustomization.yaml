resources: [../service]
nameSuffix: -intake
labels: [{ pairs: { app.kubernetes.io/name: cutoff-intake }, includeSelectors: true }]
images: [{ name: service, newName: cutoff/intake, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 500m, memory: 3Gi }, limits: { memory: 3Gi } }
      # Holds each university's sign-in secret, under its id.
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: clients, secret: { secretName: cutoff-clients, optional: true } }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: clients, mountPath: /etc/cutoff/clients, readOnly: true }
  - target: { kind: Service }
    patch: |
      - { op: add, path: /spec/ports/-, value: { name: console, port: 8080 } }
