namespace TemplateDesign.Solving.Model;

/// <summary>Seeded random numbers (SplitMix64). Unlike <see cref="Random"/>, the sequence is the same in every runtime version.</summary>
internal sealed class Shuffler(long seed)
{
    private ulong state = unchecked((ulong)seed);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Fraction()
    {
        unchecked
        {
            ulong mixed = state += 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            return ((mixed ^ (mixed >> 31)) >> 11) / (double)(1L << 53);
        }
    }

    public int Below(int count) => (int)(Fraction() * count);
}
