"""Bazel rules for Slovo. docs/bazel.md describes them."""

load("//slo/private:diagnostics_test.bzl", _slo_diagnostics_test = "slo_diagnostics_test")
load("//slo/private:executable.bzl", _slo_binary = "slo_binary", _slo_test = "slo_test")

slo_binary = _slo_binary
slo_diagnostics_test = _slo_diagnostics_test
slo_test = _slo_test
