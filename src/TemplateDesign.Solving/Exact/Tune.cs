namespace TemplateDesign.Solving.Exact;
#pragma warning disable
internal static class Stats { public static long Nodes, Passes, Fits, FitWork, Decides, CellNodes, Lists, Columns, GaveUp, Fulls, Plans, Moves; }
internal static class Tune
{
    public static double D(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s) : d;
    public static readonly double PA = D("PA", 0.5), PB = D("PB", 0.5), PC = D("PC", 0), PD = D("PD", 0), PE = D("PE", 0.3), PS = D("PS", 4), A = D("A", 4), E = D("E", 1), T0 = D("T0", 1), TP = D("TP", 0.1), ME = D("ME", 2), KICK = D("KICK", 2), W4 = D("W4", 0.15), W3 = D("W3", 1), W2 = D("W2", 1), WID = D("WID", 0.15), LI = D("LI", 1000);
}
