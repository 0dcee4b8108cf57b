resources: [../service]
nameSuffix: -intake
commonLabels: { app.kubernetes.io/name: cutoff-intake }
images: [{ name: service, newName: cutoff/intake, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 500m, memory: 3Gi }, limits: { memory: 3Gi } }
  - target: { kind: Service }
    patch: |
      - { op: add, path: /spec/ports/-, value: { name: console, port: 8080 } }
