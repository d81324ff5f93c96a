namespace TemplateDesign.Solving.Exact;
#pragma warning disable
internal static class Stats { public static long Nodes, Passes, Fits, FitWork, Decides, CellNodes, Lists, Columns, GaveUp, Fulls, Plans, Moves; }
internal static class Tune
{
    public static double D(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s) : d;
    public static readonly int Lean = (int)D("LEAN", 30);
    public static readonly double Reach = D("REACH", 1), Und = D("UND", 0.5), TW = D("TW", 0.5), A = D("A", 0), B = D("B", 0), C = D("C", 0), E = D("E", 1);
    public static readonly double T0 = D("T0", 0.3), TP = D("TP", 0.3), ME = D("ME", 2), NEAR = D("NEAR", 0.4), SH = D("SH", 0.4), KICK = D("KICK", 1), W4 = D("W4", 0.3), W3 = D("W3", 1), W2 = D("W2", 1), WID = D("WID", 0.15), LI = D("LI", 1000);
    public static readonly long FitE = (long)D("FITE", 200000), CellN = (long)D("CELLN", 64);
}
