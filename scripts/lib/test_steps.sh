# shellcheck shell=bash
# The steps of scripts/test. Each runs from the root of the repository under `set -e`, and installs what it needs.

golangci_lint=github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
buildifier=github.com/bazelbuild/buildtools/buildifier@v0.0.0-20260904073137-eaa4d125b423

# go_tool PACKAGE@VERSION ARGUMENT... runs a Go program, which is installed into the cache on first use.
go_tool() {
  local package=$1 tool=${1##*/}
  shift
  once "${cache:?}/tools/$tool" install_go_tool
  "$cache/tools/$tool/${tool%@*}" "$@"
}

install_go_tool() {
  say "installing $package"
  GOBIN=$1 GOWORK=off go install "$package"
}

need_clang() {
  if have apt-get; then
    apt_install clang-19 libclang-rt-19-dev gdb
  else
    newest_clang >/dev/null || die "clang 15 or later is not on PATH"
  fi
}

# files PATHSPEC... prints the matching files, committed or not, that Git does not ignore.
files() {
  git -c core.quotePath=off ls-files --cached --others --exclude-standard "$@" | while IFS= read -r file; do
    [[ ! -e $file ]] || echo "$file"
  done
}

# each_module COMMAND... runs COMMAND in each module of go.work, and fails at the end if it failed in any.
each_module() {
  local dirs dir status=0
  dirs=$(go list -m -f '{{.Dir}}')
  while IFS= read -r dir; do
    (cd "$dir" && "$@") </dev/null || {
      say "failed in ${dir##*/}: $*"
      status=1
    }
  done <<<"$dirs"
  return "$status"
}

# in_bench COMMAND... runs COMMAND in the benchmarks' module, which go.work leaves out.
in_bench() (
  cd bench && GOWORK=off "$@" </dev/null
)

# none MESSAGE LIST fails with MESSAGE unless LIST is empty.
none() {
  [[ -z $2 ]] || die "$1:"$'\n'"$2"
}

step_gofmt() {
  local sources unformatted
  mapfile -t sources < <(files '*.go')
  unformatted=$(gofmt -l -s "${sources[@]}")
  none "run gofmt -s -w on" "$unformatted"
}

step_vet() {
  each_module go vet ./...
  in_bench go vet ./...
}

step_go() {
  need_clang
  need_bench_peers
  have chromium || apt_install chromium
  have nvim || apt_install neovim
  # Go's test cache overlooks changes to files outside the module, such as tests/ and docs/. Making their digest
  # a flag (one that skips nothing) puts them in the cache's key.
  local digest status=0
  digest=$(files | git hash-object --stdin-paths | git hash-object --stdin)
  each_module go test -skip="^$digest$" ./... || status=1
  echo "--- the pool of par, under the race detector"
  go test -race ./vm/internal/pool || status=1
  echo "--- each module on its own, with GOWORK=off"
  each_module env GOWORK=off go test -skip="^$digest$" ./... || status=1
  each_module env GOWORK=off go mod tidy -diff || status=1
  in_bench env GLAGOL_CLANG="${GLAGOL_CLANG:-$(newest_clang)}" go test -skip="^$digest$" ./... || status=1
  in_bench go mod tidy -diff || status=1
  return "$status"
}

# The searches that the docs describe, at the small sizes that they give.
step_fuzz() {
  need_clang
  local log
  log=$(run_example docs/conformance.md searches && run_example tests/README.md forgeries) || die "$log"
  echo "$log"
  [[ $log != *"no tests to run"* && $log != *"no fuzz tests"* ]] || die "an example names a test that does not exist"
}

step_lint() {
  # Installed here, where a failure stops the step.
  go_tool "$golangci_lint" version
  each_module go_tool "$golangci_lint" run --allow-serial-runners ./...
  in_bench go_tool "$golangci_lint" run --allow-serial-runners ./...
}

step_c() {
  need_clang
  local clang source
  clang=$(newest_clang)
  for source in runtime_c/c/*.c bench/programs/*/*.c; do
    "$clang" -std=c11 -O2 -Wall -Wextra -Wpedantic -Werror -c "$source" -o /dev/null
  done
}

step_python() {
  apt_install flake8 mypy
  local source
  files '*.py' | while IFS= read -r source; do
    /usr/bin/flake8 --max-line-length=120 "$source"
    /usr/bin/mypy --strict --cache-dir="${cache:?}/mypy" --no-error-summary "$source"
  done
}

# need_node puts Node.js 20 or later on PATH. Debian 12 has 18, which is enough to fetch it with npm.
need_node() {
  { have node && have npm; } || apt_install nodejs npm
  if (($(node -p 'parseInt(process.versions.node)') < 20)); then
    once "${cache:?}/tools/node-20" install_node
    PATH=$cache/tools/node-20/node_modules/.bin:$PATH
  fi
}

install_node() {
  npm install --prefix "$1" --no-audit --no-fund node@20
}

step_editors() (
  need_node
  have luacheck || apt_install lua-check
  luacheck --quiet --no-color --std=luajit --globals vim -- editors/neovim.lua tools/internal/lsp/neovim/session.lua
  ! grep -n '"resolved"' editors/vscode/package-lock.json || die "the lock file must name no registry; see .npmrc"
  run_example docs/editors.md vscode
  cd editors/vscode || exit
  npm run --silent lint
  npm run --silent test
)

# Types into an interactive bash, presses Tab, and looks at what the line has become.
step_completion() (
  local library=/usr/share/bash-completion/bash_completion work typed want got
  [[ -e $library ]] || apt_install bash-completion
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  go build -o "$work/bin/" ./tools/cmd/glagol
  cd "$work" || exit
  mkdir sources
  touch main.slo main.txt "my poem.suay" code.slb code.c
  echo ". $library; source <(glagol completion bash)" >bashrc
  while IFS='|' read -r typed want; do
    # Ctrl-A goes back to the start of the line.
    got=$(printf 'glagol %s\t\001echo \n' "$typed" |
      PATH=$work/bin:$PATH HOME=$work INPUTRC=/dev/null TERM=dumb setsid --wait bash --rcfile bashrc -i 2>log)
    [[ $got == "glagol $want" ]] || die "'$typed' completes to '$got', not '$want':"$'\n'"$(cat log)"
  done <<'CASES'
expl|explain
run ma|run main.slo
run my|run my poem.suay
run so|run sources/
dump co|dump code.slb
build --link co|build --link code.c
run --engine=n|run --engine=native
fmt --syntax u|fmt --syntax unicode
explain TypeMis|explain TypeMismatch
doc std.js|doc std.json
fuzz ma|fuzz ma
CASES
)

step_shellcheck() {
  have shellcheck || apt_install shellcheck
  local scripts
  mapfile -t scripts < <(files scripts .ci/run '*.sh')
  shellcheck --external-sources "${scripts[@]}"
}

step_buildifier() {
  local sources
  mapfile -t sources < <(files '*.bazel' '*.bzl' WORKSPACE)
  go_tool "$buildifier" -mode=check -lint=warn "${sources[@]}"
}

step_gazelle() {
  scripts/bazel run //:gazelle -- -mode=diff || die "BUILD files are stale or broken; run scripts/gazelle"
  # A public library would escape the table in modules.bzl.
  local public
  public=$(scripts/bazel query 'attr(visibility, "//visibility:public", kind(go_library, //...))')
  none "remove the visibility attribute of" "$public"
}

# The Go tests that are tagged slow are built here, and run by the step go.
step_bazel() {
  scripts/bazel test --keep_going --test_tag_filters=-slow //...
  local printed
  printed=$(run_example docs/development.md loop)
  [[ $printed == *$'\n42' ]] || die "the example printed:"$'\n'"$printed"
}

step_consumer() (
  cd tests/consumer || exit
  ../../scripts/bazel test --keep_going //...
  # An undeclared import fails an action, which no analysis test can see.
  local log
  ! log=$(../../scripts/bazel build //checks:undeclared 2>&1) || die "an undeclared import was accepted"
  [[ $log == *"add the slo_library that provides it to the \`deps\` of //checks:undeclared"* ]] || die "$log"
  cd ../..
  test_new_projects
)

# enter_new_project FOLDER COMMAND... makes a Bazel project in a temporary folder, and sets $bazel to the command that builds it.
# That borrows the consumer's output base, where all is fetched and built.
enter_new_project() {
  bazel=("$repo/scripts/bazel" --output_base="$(cd tests/consumer && ../../scripts/bazel info output_base)")
  (cd tests/consumer && ../../scripts/bazel shutdown)
  project_folder=$1
  trap '"${bazel[@]}" shutdown; rm -rf "$project_folder"' EXIT
  "${@:2}" "$1/my-app" >/dev/null
  cd "$1/my-app" || exit
  # The sandbox hides /tmp, where the checkout may be.
  echo "build \"--sandbox_add_mount_pair=$repo\"" >>.bazelrc
}

# What `glagol new --bazel` writes must build.
test_new_projects() (
  local repo=$PWD work bazel
  work=$(mktemp -d)
  go build -o "$work" ./tools/cmd/glagol
  enter_new_project "$work" "$work/glagol" new --bazel
  # As a package of the first project, the second shares its server.
  ../glagol new --bazel --language=suay poem >/dev/null
  rm poem/MODULE.bazel
  cmp .bazelversion "$repo/.bazelversion"
  go_tool "$buildifier" -mode=check -lint=warn ./*.bazel poem/*.bazel
  "${bazel[@]}" test --keep_going //...
  [[ $("${bazel[@]}" run //:main) == "Hello, my-app!" ]] || die "the new project does not greet"
  [[ $(bazel-bin/poem/main) == "Hello, poem!" ]] || die "the new Suay project does not greet"
)

# The archive for this machine must work in an empty folder, with the checkout and the caches hidden, and as a toolchain.
step_release() (
  need_clang
  have bwrap || apt_install bubblewrap
  local repo=$PWD work bazel archive
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  ln -s "$repo/scripts" "$work"
  (cd "$work" && run_example "$repo"/docs/development.md release)
  archive=$(echo "$work"/dist/*.tar.gz)
  tar -C "$work" --strip-components=1 -xf "$archive"
  ! grep -qF -e reflect.Value.MethodByName -e net/http.init "$work/bin/glagol" ||
    die "glagol links net/http, or looks methods up by name; docs/architecture.md says why it must not"
  cp examples/{json_format.slo,todo.slo,todo.events.jsonl} "$work"
  # shellcheck disable=SC2016 # The inner shell expands these.
  bwrap --dev-bind / / --tmpfs "$PWD" --chdir "$work" --setenv SLOVO_CACHE "$work/cache" bash -euxc '
    (cd dist && sha256sum --check SHA256SUMS)
    bin/glagol test json_format.slo
    bin/glagol build json_format.slo -o built
    [[ $(bin/glagol run json_format.slo <<<"[ ]") == "[]" && $(./built <<<"{ }") == "{}" ]]
    bin/glagol build todo.slo -o bin/todo
    [[ $(SLOVO_UI_EVENTS=todo.events.jsonl bin/todo) == *"Call the plumber" ]]'
  enter_new_project "$work" "$work/bin/glagol" new --bazel --rules="$repo"
  example "$repo"/docs/bazel.md prebuilt | for_archive "$archive" >>MODULE.bazel
  "${bazel[@]}" test --keep_going //...
  [[ $("${bazel[@]}" run //:main) == "Hello, my-app!" ]] || die "the prebuilt toolchain does not greet"
  local actions
  actions=$("${bazel[@]}" aquery 'deps(//...)')
  [[ $actions == *"Mnemonic: SloCheck"* && $actions != *"Mnemonic: Go"* ]] || die "the prebuilt toolchain still builds Go code"
)
