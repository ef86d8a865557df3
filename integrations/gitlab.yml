# A GitLab CI job. Untested on GitLab itself; the tests run its script. See docs/ci.md.
addiff:
  image:
    name: $ADDIFF_IMAGE
    entrypoint: ['']
  variables:
    GIT_DEPTH: '0'
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    # In a merged-results pipeline, HEAD also holds the target's newer commits, and the first variable is set.
    - >-
      addiff --base "${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
      -o - -o junit=addiff-junit.xml -o addiff.html
  artifacts:
    when: always
    expose_as: addiff report
    paths: [addiff.html]
    reports:
      junit: addiff-junit.xml
