using System.Reflection;
using System.Text.Json;
using HeartSynth.Cli.Common;

namespace HeartSynth.Lab.Models;

/// <summary>Prints records as JSON lines, or as a Markdown table with a column for each property.</summary>
internal static class Report
{
    public static void Print<T>(IEnumerable<T> lines, bool asJson)
    {
        if (asJson)
        {
            lines.ToList().ForEach(JsonLines.Write);
            return;
        }

        PropertyInfo[] columns = typeof(T).GetProperties();
        string[][] rows =
        [
            [.. columns.Select(column => JsonNamingPolicy.KebabCaseLower.ConvertName(column.Name).Replace('-', ' '))],
            .. lines.Select(line => columns.Select(column => Cell(column.GetValue(line))).ToArray()),
        ];
        int[] widths = [.. columns.Select((_, index) => rows.Max(row => row[index].Length))];
        foreach (string[] row in rows.Take(1).Append([.. widths.Select(width => new string('-', width))]).Concat(rows.Skip(1)))
        {
            Console.WriteLine($"| {string.Join(" | ", row.Zip(widths, (cell, width) => cell.PadRight(width)))} |");
        }
    }

    private static string Cell(object? value) => value switch
    {
        null or double.NaN => "-",
        double number => $"{number:0.000}",
        _ => $"{value}",
    };
}
