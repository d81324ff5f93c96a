using TemplateDesign.Cli;

WarmUp.Start(args);
return Commands.Run(args, Terminal.OfProcess());
