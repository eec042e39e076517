# Marks the root of the repository. Dependencies are declared in MODULE.bazel.
