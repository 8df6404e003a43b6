- id: a653verify
  name: a653verify
  description: Verify the ARINC 653 modules that the changed files belong to
  language: golang
  entry: a653verify verify --changed
  files: (?i)\.(xml|csv|tsv|txt)$
  always_run: true # a commit that only deletes files names none
  require_serial: true
  minimum_pre_commit_version: 3.0.0
- id: a653verify-system
  name: a653verify
  description: The same, with an a653verify that is already on the PATH
  language: system
  entry: a653verify verify --changed
  files: (?i)\.(xml|csv|tsv|txt)$
  always_run: true
  require_serial: true
  minimum_pre_commit_version: 3.0.0
