namespace HeartSynth.Neural.Training;

/// <summary>Changes the pace of features that were computed once, which is far cheaper than resampling the sound.</summary>
internal static class Stretch
{
    /// <summary>
    /// Output n is the source at start + n × pace, interpolated, times the gain. Outside the source it is left as it was.
    /// </summary>
    public static void Copy(ReadOnlySpan<float> source, double start, double pace, float gain, Span<float> output)
    {
        for (int n = 0; n < output.Length; n++)
        {
            double position = start + (n * pace);
            int left = (int)position;
            if (position >= 0 && left < source.Length)
            {
                output[n] = gain * float.Lerp(source[left], source[Math.Min(left + 1, source.Length - 1)], (float)(position - left));
            }
        }
    }
}
