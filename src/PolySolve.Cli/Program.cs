using PolySolve.Cli;
using PolySolve.Cli.Compilation;

var cache = UserCache.Open(Environment.GetEnvironmentVariable);
using var profile = cache is not null && args is [var command, _, ..] ? new JitProfile(cache, command) : null;
using var interruption = new Interruption();
return Tool.Run(args, Shell.OfProcess(interruption.Token) with { Cache = cache });
