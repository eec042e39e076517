"""Analysis tests: the actions that the rules register."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")

def _action(env, mnemonic):
    actions = [action for action in analysistest.target_actions(env) if action.mnemonic == mnemonic]
    asserts.equals(env, 1, len(actions), "number of {} actions".format(mnemonic))
    return actions[0]

def _pipeline_test_impl(ctx):
    env = analysistest.begin(ctx)
    previous = ctx.file.source
    for mnemonic, extension in [("SloParse", "slt"), ("SloCheck", "slc"), ("SloLLVM", "ll"), ("SloCompile", "o")]:
        action = _action(env, mnemonic)
        outputs = action.outputs.to_list()
        asserts.equals(env, [extension], [output.extension for output in outputs])

        # A stage that saw more than the one before it would run again more often than it must.
        ours = [input for input in action.inputs.to_list() if input.owner.package == ctx.label.package]
        asserts.equals(env, [previous], ours, "inputs of " + mnemonic)
        previous = outputs[0]
    asserts.true(env, previous in _action(env, "CppLink").inputs.to_list(), "the object is not linked")
    asserts.true(env, "--entry=" + ctx.attr.entry in _action(env, "SloLLVM").argv, "wrong entry point")
    return analysistest.end(env)

pipeline_test = analysistest.make(
    _pipeline_test_impl,
    attrs = {"entry": attr.string(), "source": attr.label(allow_single_file = True)},
)

def _optimization_test_impl(ctx):
    env = analysistest.begin(ctx)
    asserts.true(env, "-O2" in _action(env, "SloCompile").argv, "-c opt does not optimize the IR")
    return analysistest.end(env)

optimization_test = analysistest.make(
    _optimization_test_impl,
    config_settings = {"//command_line_option:compilation_mode": "opt"},
)
