// Package lsp is the language server. It has no view of its own on what a program means: the checker
// gives it diagnostics and an index of names, for the text that the editor holds.
//
// One goroutine does all the work, so nothing is locked. It answers every message that is waiting,
// and only then checks what has changed, so a burst of edits costs one check. Each request has a file
// of its own; workspace.go and positions.go say which text, and which place in it, a request means.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker"
	"slovo.local/core/engine"
	"slovo.local/core/stage"
	"slovo.local/tools"
)

// The error codes that the protocol adds to those of JSON-RPC.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

type server struct {
	workspace
	conn     *jsonrpc2.Conn
	handler  protocol.Handler
	client   protocol.ClientCapabilities
	shutDown bool
	// published holds, by URI, the diagnostics that the client shows.
	published map[string][]protocol.Diagnostic
}

// Serve speaks the protocol until the client says to exit, or goes away. Without a request to shut
// down first, that is stage.Failure, as the protocol asks.
func Serve(console *stage.Console, libraries checker.Libraries) error {
	in := &inbox{messages: make(chan message, 256), done: make(chan struct{})}
	in.ObjectStream = jsonrpc2.NewBufferedStream(stdio{console.Stdin, console.Stdout}, jsonrpc2.VSCodeObjectCodec{})
	defer close(in.done)
	s := &server{workspace: workspace{libraries: libraries, documents: map[string]*document{}}, published: map[string][]protocol.Diagnostic{}}
	s.conn = jsonrpc2.NewConn(context.Background(), in, in, jsonrpc2.SetLogger(log.New(console.Stderr, "glagol lsp: ", 0)))
	s.route()
	for {
		for len(in.messages) == 0 && s.checkNext() {
		}
		switch m := <-in.messages; {
		case m.err != nil && !errors.Is(m.err, io.EOF):
			return fmt.Errorf("the client does not speak the Language Server Protocol: %w", m.err)
		case m.err == nil && m.Method != protocol.MethodExit:
			s.answer(m.Request)
		case s.shutDown:
			return nil
		default:
			return stage.Failure
		}
	}
}

func (s *server) route() {
	h := &s.handler
	h.Initialize, h.Initialized = s.initialize, s.initialized
	h.WorkspaceDidChangeWorkspaceFolders = s.didChangeFolders
	h.Shutdown = func(*glsp.Context) error {
		s.shutDown = true
		clear(s.documents)
		return nil
	}
	h.TextDocumentDidOpen, h.TextDocumentDidChange, h.TextDocumentDidClose = s.didOpen, s.didChange, s.didClose
	h.TextDocumentDidSave = func(*glsp.Context, *protocol.DidSaveTextDocumentParams) error { return s.diskChanged() }
	h.WorkspaceDidChangeWatchedFiles = func(*glsp.Context, *protocol.DidChangeWatchedFilesParams) error { return s.diskChanged() }
	h.TextDocumentHover, h.TextDocumentDefinition, h.TextDocumentCompletion = s.hover, s.definition, s.completion
	h.TextDocumentReferences, h.TextDocumentDocumentHighlight = s.references, s.highlight
	h.TextDocumentPrepareRename, h.TextDocumentRename = s.prepareRename, s.rename
	h.TextDocumentDocumentSymbol, h.WorkspaceSymbol = s.documentSymbols, s.workspaceSymbols
	h.TextDocumentFormatting = s.format
}

func (s *server) initialize(_ *glsp.Context, p *protocol.InitializeParams) (any, error) {
	s.client = p.Capabilities
	for _, folder := range p.WorkspaceFolders {
		s.roots = append(s.roots, pathOf(folder.URI))
	}
	if len(s.roots) == 0 && p.RootURI != nil {
		s.roots = []string{pathOf(*p.RootURI)}
	}
	offered := s.handler.CreateServerCapabilities()
	offered.Workspace = &protocol.ServerCapabilitiesWorkspace{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
		Supported: new(true), ChangeNotifications: &protocol.BoolOrString{Value: true},
	}}
	offered.CompletionProvider.TriggerCharacters = []string{"."}
	if c := s.client.TextDocument; c != nil && c.Rename != nil && isSet(c.Rename.PrepareSupport) {
		offered.RenameProvider = protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return protocol.InitializeResult{Capabilities: offered, ServerInfo: &protocol.InitializeResultServerInfo{Name: "glagol", Version: new(tools.Version)}}, nil
}

// understood keeps of the parameters of initialize only what the server uses, and can read. Editors
// send odd shapes, such as [] for an empty object, and one of those must not cost the whole session.
func understood(params json.RawMessage) json.RawMessage {
	var used struct {
		RootURI          *string
		WorkspaceFolders []protocol.WorkspaceFolder
		Capabilities     struct {
			Workspace struct {
				DidChangeWatchedFiles struct{ DynamicRegistration bool }
			}
			TextDocument struct {
				Rename         struct{ PrepareSupport bool }
				DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
			}
		}
	}
	_ = json.Unmarshal(params, &used) // which passes over a value of the wrong type
	params, _ = json.Marshal(used)    // it is plain data
	return params
}

func isSet(flag *bool) bool { return flag != nil && *flag }

// initialized asks to hear of files that change outside the editor.
func (s *server) initialized(*glsp.Context, *protocol.InitializedParams) error {
	if c := s.client.Workspace; c == nil || c.DidChangeWatchedFiles == nil || !isSet(c.DidChangeWatchedFiles.DynamicRegistration) {
		return nil
	}
	_, err := s.conn.DispatchCall(context.Background(), protocol.ServerClientRegisterCapability, protocol.RegistrationParams{Registrations: []protocol.Registration{{
		ID: "sources", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
		RegisterOptions: protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{{GlobPattern: "**/*.slo"}}},
	}}})
	return err
}

// answer ignores a failure to write, since the end of the input follows it.
func (s *server) answer(request *jsonrpc2.Request) {
	switch result, failure := s.dispatch(request); {
	case request.Notif && failure != nil && failure.Code != jsonrpc2.CodeMethodNotFound:
		s.log(request.Method + ": " + failure.Message)
	case request.Notif:
	case failure != nil:
		_ = s.conn.ReplyWithError(context.Background(), request.ID, failure)
	default:
		_ = s.conn.Reply(context.Background(), request.ID, result)
	}
}

func (s *server) dispatch(request *jsonrpc2.Request) (result any, failure *jsonrpc2.Error) {
	switch first := request.Method == protocol.MethodInitialize; {
	case s.shutDown, first && s.handler.IsInitialized():
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: request.Method + " comes too late"}
	case !first && !s.handler.IsInitialized():
		return nil, &jsonrpc2.Error{Code: codeNotInitialized, Message: "initialize must come first"}
	}
	call := glsp.Context{Method: request.Method}
	if request.Params != nil {
		call.Params = *request.Params
	}
	if request.Method == protocol.MethodInitialize {
		call.Params = understood(call.Params)
	}
	var known, wellFormed bool
	var err error
	switch bug := guarded(func() { result, known, wellFormed, err = s.handler.Handle(&call) }); {
	case bug != nil:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: bug.Error()}
	case !known:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: request.Method + " is not supported"}
	case !wellFormed:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: fmt.Sprint(err)}
	case err != nil:
		return nil, &jsonrpc2.Error{Code: codeRequestFailed, Message: err.Error()}
	}
	return result, nil
}

// guarded keeps a bug that one file sets off from ending the editor's whole session.
func guarded(work func()) (bug error) {
	defer func() {
		if cause := recover(); cause != nil {
			bug = engine.Bugf("%v", cause)
		}
	}()
	work()
	return nil
}

func (s *server) notify(method string, params any) {
	_ = s.conn.Notify(context.Background(), method, params) // as in answer
}

func (s *server) log(text string) {
	s.notify(protocol.ServerWindowLogMessage, protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: text})
}
