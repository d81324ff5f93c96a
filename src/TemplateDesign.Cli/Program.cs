using TemplateDesign.Cli;

return Commands.Run(args, Terminal.OfProcess());
