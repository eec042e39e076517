"""Analysis tests of the errors that the rules report."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")
load("@rules_cc//cc/common:cc_common.bzl", "cc_common")

def _failure_test_impl(ctx):
    env = analysistest.begin(ctx)
    asserts.expect_failure(env, ctx.attr.message)
    return analysistest.end(env)

def _failure_test(config_settings = {}):
    return analysistest.make(_failure_test_impl, attrs = {"message": attr.string()}, expect_failure = True, config_settings = config_settings)

failure_test = _failure_test()
gcc_test = _failure_test({"//command_line_option:extra_toolchains": ["//slo/tests/errors:gcc_toolchain"]})

def refusal(name, rule, message, test = failure_test, srcs = ["a.slo"], **attrs):
    """Declares a target of the rule, and a test that it is refused with the message."""
    rule(name = name, srcs = srcs, tags = ["manual"], **attrs)
    test(name = name + "_test", size = "small", message = message, target_under_test = name)

def _gcc_config_impl(ctx):
    return cc_common.create_cc_toolchain_config_info(
        ctx = ctx,
        compiler = "gcc",
        target_cpu = "any",
        target_libc = "any",
        target_system_name = "any",
        toolchain_identifier = "gcc",
        tool_paths = [],
    )

gcc_config = rule(_gcc_config_impl, doc = "Describes a C++ toolchain that is not clang, and has no tools.")
