namespace HeartSynth.Core.Link
{
    /// <summary>One second of one sensor, for placing it.</summary>
    public sealed class SensorPreview
    {
        public const int TracePoints = 100;

        /// <summary>0 to 6 for the microphones, 7 for the ECG.</summary>
        public readonly int Channel;

        /// <summary>None, NoContact or Clipping.</summary>
        public readonly Reason Problem;

        /// <summary>The sample farthest from the mean in each 10 ms, less the mean, with 32,768 as full scale.</summary>
        public readonly int[] Trace = new int[TracePoints];

        public SensorPreview(int channel, Reason problem)
        {
            Channel = channel;
            Problem = problem;
        }

        public static SensorPreview Read(ByteReader reader)
        {
            var preview = new SensorPreview(reader.ReadByte(), (Reason)reader.ReadByte());
            for (int i = 0; i < TracePoints; i++)
            {
                preview.Trace[i] = reader.ReadShort();
            }

            return preview;
        }

        public void WriteTo(ByteWriter writer)
        {
            writer.WriteByte(Channel).WriteByte((int)Problem);
            foreach (int point in Trace)
            {
                writer.WriteShort(point);
            }
        }
    }
}
