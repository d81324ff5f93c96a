using System.Text.RegularExpressions;

namespace TemplateDesign.Formats;

/// <summary>The words that people head columns and label totals with, in the main European languages.</summary>
internal static partial class Vocabulary
{
    private const int LongestLabel = 80;
    private const string Accented = "àáâãäåąçćčďèéêëęěìíîïłñńňòóôõöøőřśšťùúûüůűýźżž";
    private const string Plain = "aaaaaaacccdeeeeeeiiiilnnnooooooorsstuuuuuuyzzz";

    // Best first: a name says more to a press operator than a code does.
    private static readonly string[][] Names =
    [
        Words(
            "name names variation variations variationname design designname variant version productname itemname nom " +
            "nome nombre naam namn navn nimi nazwa nazev nev variante sorte motiv artikelname produktname название " +
            "наименование"),
        Words(
            "description desc itemdescription productdescription title bezeichnung artikelbezeichnung beschreibung titel " +
            "designation libelle titre descripcion titulo descrizione titolo descricao omschrijving beskrivning " +
            "beskrivelse kuvaus opis popis"),
        Words(
            "product item article label artwork flavour flavor produkt artikel produit producto articulo prodotto " +
            "articolo produto artigo tuote towar товар"),
        Words(
            "sku code itemcode productcode itemno itemnumber partno partnumber ref reference id ean isbn artikelnummer " +
            "artikelnr artnr referencia codigo codice kod артикул"),
    ];

    // Amount, total, number and units are left out: as often as not, they are money, line numbers or a unit of measure.
    private static readonly string[] Quantities = Words(
        "quantity quantities qty ordered orderqty orderquantity orderedqty orderedquantity qtyordered quantityordered " +
        "printqty printquantity qtyrequired quantityrequired requiredqty demand copies pieces pcs menge bestellmenge " +
        "anzahl stuck stueck stuckzahl stueckzahl auflage bestellt quantite qte quantitecommandee tirage exemplaires " +
        "cantidad cant tirada quantita qta tiratura quantidade qtd qtde tiragem aantal hoeveelheid oplage antal antall " +
        "kvantitet maara ilosc naklad mnozstvi pocet mennyiseg количество колво тираж");

    private static readonly string[] Leasts =
        Words("min minimum minimo minimal minimale minima mindest minimaal least мин минимум");

    private static readonly string[] Mosts =
        Words("max maximum maximo massimo maximal maximale maxima massima hochst hoechst maximaal maks most макс максимум");

    private static readonly string[] Totals = Words(
        "total totals grandtotal subtotal ordertotal sum summe gesamt gesamtsumme gesamtergebnis zwischensumme insgesamt " +
        "totaux totalgeneral soustotal somme suma totale somma soma totaal subtotaal eindtotaal summa totalt ialt " +
        "yhteensa razem celkem osszesen итого всего");

    /// <summary>How good a header this is for names, 0 being best; null if it is not one.</summary>
    public static int? NameRank(string header)
    {
        string key = Key(header);
        return Array.FindIndex(Names, words => words.Contains(key)) is >= 0 and var rank ? rank : null;
    }

    public static bool IsQuantity(string header) => Quantities.Contains(Key(header));

    public static bool IsLeast(string header) => IsLimit(Key(header), Leasts);

    public static bool IsMost(string header) => IsLimit(Key(header), Mosts);

    public static bool MentionsLimit(string header) => Mentions(header, Leasts) || Mentions(header, Mosts);

    /// <summary>Whether a header says that its figures are in thousands or millions.</summary>
    public static bool MentionsScale(string header) => Scale().IsMatch(header);

    public static bool IsTotal(string label) =>
        Key(label) is var key && Array.Exists(Totals, total => key == total || IsPair(key, total, Quantities));

    public static bool MentionsTotal(string label) => Mentions(label, Totals);

    private static bool IsLimit(string key, string[] limits) =>
        Array.Exists(limits, limit => key == limit || IsPair(key, limit, Quantities));

    private static bool IsPair(string key, string word, string[] partners) =>
        (key.StartsWith(word, StringComparison.Ordinal) && partners.Contains(key[word.Length..]))
        || (key.EndsWith(word, StringComparison.Ordinal) && partners.Contains(key[..^word.Length]));

    private static bool Mentions(string text, string[] words) =>
        text.Length <= LongestLabel && text.Split(' ', '_', '(').Any(word => words.Contains(Key(word)));

    // "Min %" is not "Min", so that sign counts as a letter.
    private static string Key(string text) => text.Length > LongestLabel ? "" : string.Concat(
        Spelling.Key(PieceUnit().Replace(text, "").Replace("%", "percent"))
            .Select(letter => Accented.IndexOf(letter) is >= 0 and var index ? Plain[index] : letter));

    private static string[] Words(string words) => words.Split(' ');

    [GeneratedRegex(
        @"(?<=\S)\s*[(\[]\s*(pcs?|pieces|units?|ea|each|items|copies|labels|stk?|stück|uds|pz|szt|ks|ex)\.?\s*[)\]]\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex PieceUnit();

    [GeneratedRegex(
        @"(?<![0-9][.,' ]?)000(?![0-9])|(\b|x)1[.,' ]?000s?\b|thousand|tausend|duizend|million" +
        @"|\b(k|m|tsd|mio|mil|mille|miles|milliers?|migliaia|tys|tis)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Scale();
}
