// The tests of a class may share a project and build on each other's work, so only classes run side by side.
[assembly: Parallelize(Scope = ExecutionScope.ClassLevel)]
