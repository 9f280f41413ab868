namespace HeartSynth.Separation.Beats;

/// <summary>Raised-cosine joins, Escobar's equation 3.19. A rise and the fall that it overlaps sum to one.</summary>
internal static class Fade
{
    public static float Rise(int index, int length) => 0.5f - (0.5f * MathF.Cos(MathF.PI * (index + 0.5f) / length));

    /// <summary>Makes the start of <paramref name="next"/> grow out of <paramref name="tail"/>, which covers the same time.</summary>
    public static void Across(ReadOnlySpan<float> tail, Span<float> next)
    {
        for (int i = 0; i < tail.Length; i++)
        {
            next[i] = tail[i] + ((next[i] - tail[i]) * Rise(i, tail.Length));
        }
    }

    /// <summary>One within the stretches and zero elsewhere, with the fades just outside them.</summary>
    public static float[] Gate(IEnumerable<Stretch> stretches, int sampleCount, int fadeSamples)
    {
        float[] rise = [.. Enumerable.Range(0, fadeSamples).Select(i => Rise(i, fadeSamples))];
        var gate = new float[sampleCount];
        foreach (Stretch stretch in stretches)
        {
            gate.AsSpan(stretch.Start, stretch.Length).Fill(1);
            for (int i = 0; i < fadeSamples; i++)
            {
                Raise(stretch.Start - fadeSamples + i, rise[i]);
                Raise(stretch.End + fadeSamples - 1 - i, rise[i]);
            }
        }

        return gate;

        void Raise(int index, float level)
        {
            if ((uint)index < (uint)gate.Length)
            {
                gate[index] = Math.Max(gate[index], level);
            }
        }
    }
}
