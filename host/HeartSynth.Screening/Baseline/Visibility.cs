using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("HeartSynth.Screening.Tests")]
