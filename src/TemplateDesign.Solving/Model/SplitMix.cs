namespace TemplateDesign.Solving.Model;

/// <summary>
/// Seeded random numbers (SplitMix64). Unlike <see cref="Random"/>, the sequence is the same in every runtime version.
/// </summary>
internal sealed class SplitMix(long seed)
{
    // A logarithm for each draw would take longer than the move that it decides.
    private static readonly float[] Exponentials = MakeExponentials();

    private ulong state = unchecked((ulong)seed);

    /// <summary>Scrambles a number's bits.</summary>
    public static ulong Mix(ulong bits)
    {
        unchecked
        {
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Fraction() => (Next() >> 11) / (double)(1L << 53);

    public int Below(int count) => unchecked((int)(((Next() >> 32) * (ulong)count) >> 32));

    /// <summary>The largest rise in cost that annealing accepts this time, at a temperature of 1.</summary>
    public float MetropolisThreshold() => Exponentials[Below(Exponentials.Length)];

    private static float[] MakeExponentials()
    {
        var values = new float[1024];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = (float)-Math.Log((k + 0.5) / values.Length);
        }

        return values;
    }

    private ulong Next() => Mix(unchecked(state += 0x9E3779B97F4A7C15));
}
