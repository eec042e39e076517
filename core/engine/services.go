package engine

import "syscall"

// A Service is something that a program asks of its host. Each takes bytes and two numbers, gives
// a number, and may leave a reply of bytes. A negative result is a failure, negated.
//
// Stage files, the C runtime and std/src/internal/system.slo know a service by its number.
type Service uint8

// The services. Handles 0, 1 and 2 are the standard streams, and no other handle is given out twice.
const (
	Argument      Service = iota // (index): replies with it, or fails if there is none
	Exit                         // (status): ends the run; a test that does so fails
	Open                         // (path, mode): a handle to read (0), to replace (1) or to append to (2) a file
	Close                        // (handle)
	Read                         // (handle, count): replies with that many bytes unless the file ends first; -1 is all
	ReadLine                     // (handle): replies with the bytes up to and including the next line feed
	Write                        // (bytes, handle)
	Remove                       // (path): a file or an empty folder
	Rename                       // (two paths, the length of the first)
	MakeFolder                   // (path)
	List                         // (path): replies with the names in a folder, in any order, each ended by a 0
	IsFolder                     // (path): 1 or 0
	Fail                         // (description, status, the length of its report): ends the run; see NewGuestTrap
	GiveResult                   // (text, 0 to ask, 1 to give it or 2 for an opaque one): 1 if the host wants a result, or 0
	WorkingFolder                // (): replies with its absolute path
	Show                         // (request, 1 if it wants a reply): passes it to the Display
	ServiceCount
)

// Prints reports whether the service, with that first number, only writes to standard output.
func (s Service) Prints(handle int64) bool { return s == Write && handle == 1 }

// A failure is why a service failed, in the same terms on every system.
type failure int64

const (
	otherFailure failure = iota + 1
	notFound
	permissionDenied
	alreadyExists
	isAFolder
	notAFolder
	folderNotEmpty
	noSpace
	invalidPath
	notOpen
	tooManyOpen
	brokenPipe
)

var failures = map[syscall.Errno]failure{
	syscall.ENOENT: notFound, syscall.EACCES: permissionDenied, syscall.EPERM: permissionDenied, syscall.EROFS: permissionDenied,
	syscall.EEXIST: alreadyExists, syscall.EISDIR: isAFolder, syscall.ENOTDIR: notAFolder, syscall.ENOTEMPTY: folderNotEmpty,
	syscall.ENOSPC: noSpace, syscall.EDQUOT: noSpace, syscall.EFBIG: noSpace,
	syscall.EINVAL: invalidPath, syscall.ENAMETOOLONG: invalidPath, syscall.ELOOP: invalidPath,
	syscall.EBADF: notOpen, syscall.EMFILE: tooManyOpen, syscall.ENFILE: tooManyOpen, syscall.EPIPE: brokenPipe,
}
