namespace TemplateDesign.Cli;

internal static class ExitCode
{
    public const int Plan = 0;
    public const int InternalError = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int Unknown = 4;

    public static int Of(SolveStatus status) => status switch
    {
        SolveStatus.Optimal or SolveStatus.Feasible => Plan,
        SolveStatus.Infeasible => Infeasible,
        _ => Unknown,
    };
}
