"""What every rule does with its one module: resolve its imports, and check it."""

load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load(":providers.bzl", "SloInfo", "SuayInfo")
load(":stages.bzl", "check", "parse")

visibility("//slo/...")

MODULE_ATTRS = {
    "data": attr.label_list(doc = "Files that the program needs when it runs.", allow_files = True),
    "deps": attr.label_list(
        doc = "The `slo_library` targets that the module imports, and the `cc_library` targets that it calls. Suay targets take only Suay libraries.",
        providers = [[SloInfo], [SuayInfo], [CcInfo]],
    ),
    "srcs": attr.label_list(
        doc = "Exactly one `.slo` file, or any number of `.suay` files. They may be generated.",
        allow_files = [".slo", ".suay"],
        allow_empty = False,
        mandatory = True,
    ),
}

def check_module(ctx, library):
    """Checks the target's module against its direct dependencies.

    Args:
      ctx: The context of a rule that has MODULE_ATTRS and the Slovo toolchain.
      library: Whether to make a library, and not a program.

    Returns:
      A struct of the `source`, its typed `core`, the `cc_info` and `runfiles` that it needs, and
      `validations`, the outputs of checks that nothing else waits for.
    """
    if len(ctx.files.srcs) != 1:
        fail(("a Slovo module is one .slo file, but srcs has {}; " +
              "give each other file a slo_library, and list that in deps").format(len(ctx.files.srcs)))
    for dep in ctx.attr.deps:
        if SuayInfo in dep:
            fail("{} is a Suay library, which Slovo source cannot import".format(dep.label))
    source = ctx.files.srcs[0]
    return struct(
        source = source,
        core = check(ctx, parse(ctx, source), _imports(ctx, source), library),
        cc_info = cc_common.merge_cc_infos(cc_infos = [dep[SloInfo].cc_info if SloInfo in dep else dep[CcInfo] for dep in ctx.attr.deps]),
        runfiles = runfiles(ctx),
        validations = depset(),
    )

def runfiles(ctx):
    """Returns what the target and its dependencies need when they run."""
    return ctx.runfiles(ctx.files.data).merge_all([dep[DefaultInfo].default_runfiles for dep in ctx.attr.deps + ctx.attr.data])

# A library answers to its import_name and, within its own repository, to its path from the importing file.
def _imports(ctx, source):
    found = {}
    for dep in ctx.attr.deps:
        if SloInfo not in dep:
            continue
        info = dep[SloInfo]
        names = [info.import_name]
        if info.source.owner.repo_name == source.owner.repo_name:
            names.append("./" + _relative(info.source.short_path, source.short_path))
        for name in names:
            other = found.setdefault(name, dep)
            if other[SloInfo].library != info.library:
                fail("{} and {} are both imported as '{}'; give one of them another import_name".format(other.label, dep.label, name))
    return {name: dep[SloInfo].library for name, dep in found.items()}

def _relative(path, importer):
    parts, folder = path.split("/"), importer.split("/")[:-1]
    shared = 0
    for ours, theirs in zip(folder, parts[:-1]):
        if ours != theirs:
            break
        shared += 1
    return "/".join([".."] * (len(folder) - shared) + parts[shared:])
