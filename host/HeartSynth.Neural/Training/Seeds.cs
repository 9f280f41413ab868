using System.IO.Hashing;

namespace HeartSynth.Neural.Training;

internal static class Seeds
{
    /// <summary>An unrelated seed for each index. <see cref="Random"/> alone gives related numbers for neighbouring seeds.</summary>
    public static int Mix(int seed, int index) => (int)(XxHash32.HashToUInt32(BitConverter.GetBytes(index), seed) >> 1);

    public static int Mix(int seed, string name) => (int)(XxHash32.HashToUInt32(System.Text.Encoding.UTF8.GetBytes(name), seed) >> 1);
}
