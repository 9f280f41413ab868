using System.Globalization;
using System.Text;

namespace HeartSynth.Clinic.Records;

/// <summary>Text as a search sees it: without case, accents or apostrophes. Keys are stored, so a change here needs a migration.</summary>
internal static class SearchKey
{
    public static string Of(Patient patient) =>
        string.Join(' ', Terms($"{patient.Name} {patient.RecordNumber} {patient.Place} {patient.Code}"));

    public static string[] Terms(string text)
    {
        var key = new StringBuilder();

        // Normalising throws on lone surrogates and on U+FFFE, which a paste can bring.
        string sound =
            string.Concat(text.EnumerateRunes().Where(rune => Rune.GetUnicodeCategory(rune) != UnicodeCategory.OtherNotAssigned));
        foreach (char letter in sound.Replace("´", "").Normalize(NormalizationForm.FormKD).ToLowerInvariant())
        {
            key.Append(letter switch
            {
                // Only the accents of Latin, Greek and Cyrillic go: in other scripts a combining mark is a vowel.
                (>= '\u0300' and <= '\u036F') or '\'' or '’' or 'ʼ' or '`' => "",
                'ß' => "ss",
                'æ' => "ae",
                'œ' => "oe",
                'ø' => "o",
                'ł' => "l",
                'đ' => "d",
                'ı' => "i",
                'ς' => "σ",
                _ when letter is '-' or ',' or '.' || char.IsWhiteSpace(letter) || char.IsControl(letter) => " ",
                _ => letter.ToString(),
            });
        }

        return key.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
