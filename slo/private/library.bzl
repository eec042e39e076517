"""slo_library: a module that others import."""

load(":module.bzl", "MODULE_ATTRS", "check_module")
load(":providers.bzl", "SloInfo")
load(":suay.bzl", "is_suay", "suay_library")
load(":toolchain.bzl", "TOOLCHAIN_TYPE")

visibility("//slo/...")

def _import_name(ctx, source):
    if "=" in source.short_path + str(ctx.label):
        fail("a library's path cannot hold '=', which ends a name in `slo-check --dep`; rename " + source.short_path)
    parts = source.short_path.removesuffix(".slo").split("/")

    # The short path of another repository's file starts with ../REPOSITORY.
    name = ctx.attr.import_name or ".".join(parts[2:] if parts[0] == ".." else parts)
    if name.split(".")[0] == "std":
        fail("the import_name '{}' belongs to the standard library; choose one that does not start with std".format(name))
    if ctx.attr.import_name and ("" in name.split(".") or any([c in name for c in "/= \"".elems()])):
        fail("the import_name '{}' is not a dotted name such as 'acme.geometry'".format(name))
    return name

def _slo_library_impl(ctx):
    if is_suay(ctx):
        return suay_library(ctx)
    module = check_module(ctx, library = True)
    return [
        DefaultInfo(files = depset([module.core]), runfiles = module.runfiles),
        OutputGroupInfo(slc = [module.core]),
        SloInfo(
            cc_info = module.cc_info,
            import_name = _import_name(ctx, module.source),
            library = module.core,
            source = module.source,
            transitive_sources = depset([module.source], transitive = [dep[SloInfo].transitive_sources for dep in ctx.attr.deps if SloInfo in dep]),
        ),
    ]

slo_library = rule(
    doc = """Checks one module, so that other Slovo targets can list it in `deps` and import it.

With `.suay` files it checks each, and Suay targets that list it in `deps` can link them.

```starlark
slo_library(
    name = "geometry",
    srcs = ["geometry.slo"],
    import_name = "acme.geometry",
)
```
""",
    implementation = _slo_library_impl,
    attrs = MODULE_ATTRS | {
        "import_name": attr.string(doc = "The dotted name to import it by. By default, the source's path in its repository: `lib.text` for `lib/text.slo`."),
    },
    toolchains = [TOOLCHAIN_TYPE],
)
