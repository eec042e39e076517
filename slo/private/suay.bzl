"""Targets with Suay sources. Suay has no separate compilation: a program is parsed with all that it may link."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load(":module.bzl", "runfiles")
load(":providers.bzl", "SuayInfo")
load(":stages.bzl", "check", "parse_suay")

visibility("//slo/...")

def is_suay(ctx):
    """Tells the language of a target's sources, and fails if they have two.

    Args:
      ctx: The context of a rule that has MODULE_ATTRS.

    Returns:
      Whether they are Suay.
    """
    extensions = {source.extension: None for source in ctx.files.srcs}
    if len(extensions) > 1:
        fail("srcs has both .slo and .suay files, but a target is in one language")
    return "suay" in extensions

def suay_library(ctx):
    """Implements slo_library for Suay sources.

    Args:
      ctx: The context of that rule.

    Returns:
      Its providers.
    """
    if ctx.attr.import_name:
        fail("import_name does not apply to Suay, which links a module by its path")
    trees = _parse_each(ctx, ctx.files.srcs)
    return [
        DefaultInfo(files = trees, runfiles = runfiles(ctx)),
        OutputGroupInfo(_validation = trees),
        SuayInfo(transitive_sources = _transitive_sources(ctx)),
    ]

def check_suay_program(ctx):
    """Returns for a Suay program what check_module does for a Slovo one."""
    main = _main(ctx)
    return struct(
        source = main,
        core = check(ctx, parse_suay(ctx, main, _transitive_sources(ctx)), {}, library = False),
        cc_info = CcInfo(),
        runfiles = runfiles(ctx),
        validations = _parse_each(ctx, [source for source in ctx.files.srcs if source != main]),
    )

# A program compiles even if a module that it links is faulty, so each module is also parsed alone.
def _parse_each(ctx, sources):
    return depset([parse_suay(ctx, source, depset([source]), "{}.slt".format(i)) for i, source in enumerate(sources)])

def _transitive_sources(ctx):
    for dep in ctx.attr.deps:
        if SuayInfo not in dep:
            fail("{} is not a Suay library, and Suay source can link nothing else".format(dep.label))
    return depset(ctx.files.srcs, transitive = [dep[SuayInfo].transitive_sources for dep in ctx.attr.deps])

def _main(ctx):
    if ctx.file.main:
        if ctx.file.main not in ctx.files.srcs:
            fail("main must be one of srcs")
        return ctx.file.main
    if len(ctx.files.srcs) == 1:
        return ctx.files.srcs[0]
    for name in [ctx.label.name + ".suay", "main.suay"]:
        found = [source for source in ctx.files.srcs if source.basename == name]
        if len(found) == 1:
            return found[0]
    fail("srcs has several .suay files; say which one runs with main")
