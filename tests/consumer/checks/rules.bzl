"""A rule of the consumer's own that reads SloInfo, and analysis tests of the public rules."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")
load("@slovo//slo:defs.bzl", "SloInfo")

def _slo_sources_impl(ctx):
    sources = ctx.attr.library[SloInfo].transitive_sources
    return [DefaultInfo(files = sources, runfiles = ctx.runfiles(transitive_files = sources))]

slo_sources = rule(_slo_sources_impl, attrs = {"library": attr.label(providers = [SloInfo])})

def _command_test_impl(ctx):
    env = analysistest.begin(ctx)
    commands = {action.mnemonic: action.argv for action in analysistest.target_actions(env)}
    for mnemonic, endings in ctx.attr.words.items():
        for ending in endings:
            found = [word for word in commands[mnemonic] if word.endswith(ending)]
            asserts.true(env, found, "{} lacks {}: {}".format(mnemonic, ending, commands[mnemonic]))
    return analysistest.end(env)

def _command_test(option, value):
    return analysistest.make(
        _command_test_impl,
        attrs = {"words": attr.string_list_dict(doc = "For each mnemonic, how some words of its command end.")},
        config_settings = {"//command_line_option:" + option: value},
    )

opt_command_test = _command_test("compilation_mode", "opt")
dbg_command_test = _command_test("compilation_mode", "dbg")
prebuilt_command_test = _command_test("extra_toolchains", ["//checks:prebuilt_toolchain"])
