namespace TemplateDesign.Solving.Exact;
#pragma warning disable
internal static class Stats { public static long Nodes, Passes, Fits, FitWork, Decides, CellNodes, Lists, Columns, GaveUp, Fulls, Plans, Moves; }
internal static class Tune
{
    public static double D(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s) : d;
    public static readonly int Lean = (int)D("LEAN", 30);
    public static readonly double Reach = D("REACH", 0.02), Und = D("UND", 1), TW = D("TW", 0.5), A = D("A", 0), B = D("B", 0), C = D("C", 0), E = D("E", 0);
    public static readonly long FitE = (long)D("FITE", 200000), CellN = (long)D("CELLN", 64);
}
