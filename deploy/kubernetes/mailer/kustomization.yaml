resources: [../service]
nameSuffix: -mailer
labels: [{ pairs: { app.kubernetes.io/name: cutoff-mailer }, includeSelectors: true }]
images: [{ name: service, newName: cutoff/mailer, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 250m, memory: 3Gi }, limits: { memory: 3Gi } }
      # Holds CUTOFF_SMTP_URL and the other mail settings. Without it, mail waits.
      - op: add
        path: /spec/template/spec/containers/0/envFrom/-
        value: { secretRef: { name: cutoff-mail, optional: true } }
      # Holds the file that CUTOFF_SMTP_CA may name.
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: mail, secret: { secretName: cutoff-mail-ca, optional: true } }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: mail, mountPath: /etc/cutoff/mail, readOnly: true }
  # Each mailer keeps to CUTOFF_MAIL_RATE by itself, and mail can wait while one restarts.
  - target: { kind: HorizontalPodAutoscaler }
    patch: |
      - { op: replace, path: /spec/minReplicas, value: 1 }
      - { op: replace, path: /spec/maxReplicas, value: 1 }
