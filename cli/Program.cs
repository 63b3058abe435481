using Halfwidth.Cli;

return CommandLine.Run(args);
