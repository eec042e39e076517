"""Bazel rules for Slovo. docs/bazel.md describes them."""

load("//slo/private:diagnostics_test.bzl", _slo_diagnostics_test = "slo_diagnostics_test")
load("//slo/private:executable.bzl", _slo_binary = "slo_binary", _slo_diff_test = "slo_diff_test", _slo_test = "slo_test")
load("//slo/private:format.bzl", _slo_format = "slo_format", _slo_format_test = "slo_format_test")
load("//slo/private:library.bzl", _slo_library = "slo_library")
load("//slo/private:providers.bzl", _SloInfo = "SloInfo", _SuayInfo = "SuayInfo")
load("//slo/private:toolchain.bzl", _slo_toolchain = "slo_toolchain")

SloInfo = _SloInfo
SuayInfo = _SuayInfo
slo_binary = _slo_binary
slo_diagnostics_test = _slo_diagnostics_test
slo_diff_test = _slo_diff_test
slo_format = _slo_format
slo_format_test = _slo_format_test
slo_library = _slo_library
slo_test = _slo_test
slo_toolchain = _slo_toolchain
