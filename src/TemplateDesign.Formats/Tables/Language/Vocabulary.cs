namespace TemplateDesign.Formats.Tables.Language;

/// <summary>The words that people head columns and label rows with, in the commonest languages of trade.</summary>
internal static class Vocabulary
{
    /// <summary>These name the variations where several customers' jobs are ganged.</summary>
    public static readonly Terms Owners = new("customer client job jobname kunde cliente");

    /// <summary>Best first: a name says more to a press operator than "item" does.</summary>
    public static readonly Terms[] Names =
    [
        new("name names variation variations variationname design designname variant version productname itemname nom " +
            "nome nombre naam namn navn nimi nazwa nazev nev variante sorte motiv artikelname produktname название " +
            "nama denumire megnevezes urunadi найменування ονομασία 품명 상품명 제품명 наименование " +
            "名称 名稱 品名 名前 商品名 製品名 产品名称 產品名稱 商品名称"),
        new("description desc itemdescription productdescription title bezeichnung* artikelbezeichnung beschreibung titel " +
            "designation libelle titre descripcion titulo descrizione titolo descricao omschrijving beskrivning " +
            "aciklama benamning beskrivelse kuvaus opis popis particulars περιγραφή описание 描述 内容"),
        new("product item article label artwork flavour flavor produkt artikel produit producto articulo prodotto " +
            "articolo produto artigo tuote towar variety товар 产品 產品 商品 製品 品目 项目"),
        Owners,
    ];

    public static readonly Terms Codes = new(
        "sku code itemcode productcode itemno itemnumber partno partnumber ref reference id ean isbn upc gtin plu hsn " +
        "kodu urunkodu barcode artikelnummer artikelnr artnr referencia codigo codice kod артикул 货号 貨號 编码 編碼 条码 品番 型番 " +
        "コード κωδικός код");

    /// <summary>What sets one variation of a product apart from another.</summary>
    public static readonly Terms Attributes = new(
        "style styles model colour color colourway colorway shade size sizes language lang country market region store " +
        "scent fragrance vintage pattern brand fit length leg inseam waist gender farbe große grosse sprache modell couleur " +
        "taille langue modele parfum talla idioma modelo sabor colore taglia lingua gusto cor tamanho kleur maat taal " +
        "smaak farg storlek kolor rozmiar barva velikost цвет размер 颜色 顏色 尺码 尺碼 尺寸 款号 款號 款式 规格 規格 口味 " +
        "色 カラー サイズ 種類 renk beden warna ukuran 색상 사이즈");

    public static readonly Terms Quantities = new(
        "quantity quantities qty qtys qnty quant ordered orderqty orderquantity orderedqty orderedquantity qtyordered " +
        "quantityordered printqty printquantity qtyrequired quantityrequired requiredqty demand copies pieces pcs menge* " +
        "bestellmenge anzahl stuck stueck stk stuckzahl* stueckzahl auflage* bestellt quantite qte quantitecommandee tirage " +
        "exemplaires cantidad cant tirada quantita qta tiratura quantidade qtd qtde tiragem aantal hoeveelheid oplage " +
        "antal antall kvantitet maara ilosc naklad mnozstvi pocet mennyiseg количество колво тираж 数量 數量 订单数 訂單數 " +
        "印量 件数 张数 枚数 部数 個数 注文数 発注数 受注数 miktar adet cantitate kolicina kuantitas кількість ποσότητα 수량 " +
        "sốlượng จำนวน الكمية כמות");

    /// <summary>As often as not, these head money, line numbers or a unit of measure.</summary>
    public static readonly Terms PerhapsQuantities = new(
        "amount number count units run printrun runlength volume order orders required needed need labels tags stickers " +
        "cards items impressions unidades unites pezzi stuks nb etiketten etiquettes etiquetas etichette req reqd");

    /// <summary>These make a quantity the one that counts.</summary>
    public static readonly Terms Later = new(
        "revised rev new amended updated corrected final print toprint toproduce tomake druckauflage druckmenge neu neue " +
        "korrigiert geandert nouvelle revisee corrigee imprimer imprimir nueva revisada nuova stampare nieuw nieuwe 修改 " +
        "修正 変更後 最终 最終 印刷");

    /// <summary>These do so even with no word for a quantity.</summary>
    public static readonly Terms LaterAlone = new("revised toprint toproduce tomake");

    /// <summary>These make a quantity some other one than the order's.</summary>
    public static readonly Terms Earlier = new(
        "old previous prev last original orig stock instock onhand inventory available shipped delivered received sold " +
        "printed produced cancelled sample samples alt alte bisher lager* bestand* geliefert ancienne livree anterior 库存 在庫");

    public static readonly Terms Leasts =
        new("min minimum minimo minimal minimale minima mindest minimaal least мин минимум 最小 最少 下限");

    public static readonly Terms Mosts =
        new("max maximum maximo massimo maximal maximale maxima massima hochst hoechst maximaal maks most макс максимум 最大 上限");

    /// <summary>A supplier's terms or a store's levels, which bound no print run.</summary>
    public static readonly Terms TradeLimits = new("moq order orderqty orderquantity bestellmenge* stock level 起订");

    public static readonly Terms Overs = new("over overs overrun overruns overage mehrlieferung uberlieferung");
    public static readonly Terms Unders = new("under unders underrun underruns minderlieferung unterlieferung");

    public static readonly Terms Totals = new(
        "total totals ttl σ grandtotal subtotal ordertotal sum summe gesamt* gesamtsumme gesamtergebnis " +
        "zwischensumme insgesamt ergebnis totaux totalgeneral soustotal somme suma totale somma soma totaal subtotaal " +
        "subtotale delsumma delsum mellemsum valisumma mezisoucet reszosszeg mindosszesen " +
        "eindtotaal summa totalt ialt yhteensa razem celkem osszesen итого всего 合计 合計 总计 總計 総計 小计 小計 " +
        "总数 總數 総数 共计 総合計 計 toplam geneltoplam jumlah ukupno skupaj spolu kokku sammanlagt разом " +
        "всього общо σύνολο 합계 총계 소계 tổng tổngcộng รวม รวมทั้งหมด المجموع الإجمالي סהכ कुल");

    public static readonly Terms Subtotals = new(
        "subtotal zwischensumme soustotal subtotaal aratoplam 小计 小計 소계 carriedforward broughtforward cfwd bfwd pagetotal " +
        "ubertrag areporter sumaysigue");

    public static readonly Terms Money = new(
        "price prices cost costs rate value charge fee vat tax discount eur usd gbp chf inr rs rmb preis* kosten* betrag " +
        "wert prix montant precio importe prezzo importo preco valor prijs bedrag pris cena цена сумма 单价 單價 単価 价格 " +
        "価格 金额 金額 harga fiyat tutar pret hinta ціна τιμή 단가 금액 đơngiá ราคา السعر");

    public static readonly Terms LineNumbers =
        new("no nr n line lineno linenumber pos position row sno slno srno sl sr serial serialno lfdnr lp seq 序号 序號 番号 项次");

    public static readonly Terms UnitHeaders =
        new("uom um unit units unitofmeasure qtyunit einheit me mengeneinheit unite unidad unita unidade eenheid 单位 單位 単位 " +
            "ед едизм jm mj birim satuan 단위");

    /// <summary>Packs that a printer may make, so that a quantity of them may be one of single items.</summary>
    public static readonly Terms Packaging = new(PackagingWords);

    public static readonly Terms Containers = new(
        PackagingWords + " roll rolls reel reels bundle bundles pallet pallets ream reams set sets pair pairs kg rolle rollen " +
        "vpe 卷 rl rouleau rouleaux bobine bobines rollo rollos bobina bobinas rolo rolos rotolo rotoli rol rulle rullar " +
        "rolka rolki rolek рулон рулона рулонов уп упак 包 巻 ケース 롤");

    /// <summary>Goods that are sold so take one label or one box for each.</summary>
    public static readonly Terms Pairs = new("pair pairs pr prs paar paire paires pares paia set sets");

    public static readonly Terms Per = new("per pro par por je size of");
    public static readonly Terms PackSizes = new("packsize packqty packof pack vpe packungsgroße colisage 入数 装箱数");

    public static readonly Terms Groups = new(
        "group stock paper material substrate board finish laminate lamination coating gruppe papier groupe support grupo " +
        "gruppo papel carta 材质 材質 纸张 用紙");

    public static readonly Terms Inks = new("ink inks colours colors pms pantone pantones spots farben encres tintas 油墨 インキ");
    public static readonly Terms Files = new("artwork file filename pdf datei fichier archivo 文件 ファイル");

    public static readonly Terms Notes = new(
        "note notes remark remarks comment comments status instructions info bemerkung* hinweis notiz kommentar remarque " +
        "remarques notas observaciones opmerking opmerkingen uwagi примечание 备注 備註 備考");

    /// <summary>Numbers and text that are neither a name nor a quantity.</summary>
    public static readonly Terms Particulars = new(
        "date due deadline delivery by week year datum termin* fecha data width height depth weight gsm mm cm spacing bleed " +
        "gap breite hohe gewicht largeur hauteur ancho alto percent ratio share up ups sides pages plates phone tel zip " +
        "per 日期 納期");

    /// <summary>Labels of the press's figures, which no product is called.</summary>
    public static readonly Terms PressFacts = new(
        "numberup noup nup ups slots overs overspercent overrun overrunpercent unders underspercent tolerance " +
        "tolerancepercent wastepercent spoilage spoilagepercent makeready nutzen sheetsize platecost sheetcost");

    /// <summary>Words in the labels of a job block, a footer or a mail's signature.</summary>
    public static readonly Terms JobFacts = new(
        "job order po quote quotation ref reference customer client account invoice date due deadline delivery deliver " +
        "ship shipping address contact tel telephone phone mobile fax ext subject from to sent cc page price cost budget " +
        "vat tax discount freight terms signed signature approved prepared checked note notes remarks sheets paper stock " +
        "needed required average count core width height up plates auftrag kunde datum liefertermin lieferung telefon " +
        "commande livraison pedido entrega 客户 日期 交期 納期");

    /// <summary>Words that add nothing to a label.</summary>
    public static readonly Terms Fillers = new("our your the of for in by no nr number order de d di");

    /// <summary>What stands for a quantity that is not known yet.</summary>
    private static readonly Terms Pending = new(
        "tbc tba tbd na none nil pending open unknown tofollow toconfirm tobeconfirmed same ditto asbefore aslasttime " +
        "sameaslasttime hold onhold offen folgt 待定 未定");

    public static readonly Terms Withdrawn = new(
        "cancel cancelled canceled cancellation deleted dropped removed rejected declined void donotprint dontprint " +
        "notrequired notneeded storniert storno entfallt gestrichen annule annulee cancelado anulado annullato " +
        "geannuleerd vervallen anulowane отменено отмена iptal batal 取消 キャンセル 취소");

    /// <summary>A row so marked may or may not be wanted.</summary>
    public static readonly Terms Held = new("hold onhold discontinued obsolete inactive postponed gesperrt 保留");

    public static readonly Terms Yes = new("yes y true x ja j oui o si s sim tak ano да evet ya 是 はい 예 wahr vrai 1");
    public static readonly Terms No = new("no n false nein nee nej nei non nao nie ne нет hayir tidak 否 いいえ 아니오 falsch faux 0");

    /// <summary>Headers of a yes or no that says whether the row is to be printed.</summary>
    public static readonly Terms Wanted = new(
        "print reprint order reorder include included required needed wanted active selected produce make run go drucken " +
        "druck bestellen aktiv imprimer commander imprimir pedir stampare printen печать печатать 印刷");

    /// <summary>What is charged for beside the items.</summary>
    public static readonly Terms Charges = new(
        "delivery shipping freight carriage postage courier transport handling packing kitting collation plate plates " +
        "origination setup artwork proof proofs die dies cutter tooling fee charge charges surcharge discount tax vat gst " +
        "cgst sgst igst versand* fracht* lieferung klischee* druckplatte* stanz* einricht* porto livraison frais cliche " +
        "cliches envio portes flete frete troquel spedizione trasporto impianti verzend* доставка 运费 版费 送料 版代 배송비");

    /// <summary>Measures of an item or a roll, as a specification lists them.</summary>
    public static readonly Terms Measures = new(
        "core width height diameter gap bleed radius thickness weight gsm mm micron unwind winding od overs overrun kern " +
        "kerndurchmesser hulse breite hohe mandrin largeur hauteur mandril ancho alto");

    /// <summary>Where a delivery goes. The item is the same.</summary>
    public static readonly Terms Places = new("store shop branch warehouse depot site location region filiale lager");

    /// <summary>What may follow a quantity without changing it.</summary>
    public static readonly Terms Asides = new("please pls thanks only bitte svp urgent asap approx ok yes no again new");

    /// <summary>Words of a sentence that changes a quantity.</summary>
    public static readonly Terms Changes = new(
        "should make change changed instead actually sorry correction increase reduce amend update another oops statt doch " +
        "korrektur andern erhohen finalement plutot changer cambiar mejor");

    /// <summary>Words of a reply that adds to an earlier list.</summary>
    public static readonly Terms Additions = new(
        "add adding addition additional additionally also plus forgot zusatzlich außerdem erganzen ajouter ajoutez aussi " +
        "anade anadir agregar tambien aggiungere aggiungi anche acrescentar tambem toevoegen добавьте");

    /// <summary>Words that may take an earlier list back, or turn an addition round.</summary>
    public static readonly Terms Retractions = new(
        "instead replace replaces ignore disregard forget scrap drop remove cancel only not don dont statt nicht nur pas " +
        "remplace lieu lugar solo invece non");

    public static readonly Terms Versions = new("versions designs kinds sorts variants sorten motive");

    public static readonly Terms Each = new("each ea apiece je jeweils chacun chacune cada ciascuno elk 各");

    public static readonly Terms Sizes = new(
        "xxxs xxs xs s m l xl xxl xxxl xxxxl 2xs 3xs 1x 2x 3x 4x 2xl 3xl 4xl 5xl 6xl ll 3l 4l sm ml lxl med lg sml lrg " +
        "small medium large xsmall xlarge xxlarge extrasmall extralarge onesize os nb newborn klein mittel groß gross petit " +
        "moyen grand 小 中 大");

    /// <summary>Colours and languages, which head the columns of a matrix as sizes do.</summary>
    public static readonly Terms Kinds = new(
        "black white red blue green yellow orange pink purple brown grey gray navy beige gold silver schwarz weiß weiss rot " +
        "blau grun gelb noir blanc rouge bleu vert negro blanco rojo azul verde english german french spanish italian dutch " +
        "polish swedish portuguese en de fr es it nl pl sv pt uk us");

    public static readonly Terms Months = new(
        "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august september " +
        "october november december januar februar marz mrz mai juni juli okt oktober dez dezember janv janvier fev fevr " +
        "fevrier mars avr avril juin juil juillet aout septembre octobre novembre decembre ene enero febrero marzo abr " +
        "abril mayo junio julio ago agosto septiembre octubre noviembre dic diciembre январь февраль март апрель май июнь " +
        "июль август сентябрь октябрь ноябрь декабрь");

    public static readonly Terms Times = new("am pm days weeks");

    /// <summary>With a number, these head the quantities of one period.</summary>
    public static readonly Terms Periods = new("q quarter wk week cw kw month drop calloff delivery semaine semana 月");

    /// <summary>Names of worksheets that go with an order, but are not it.</summary>
    public static readonly Terms SideSheets = new(
        "price prices pricing pricelist rates costs lookup lists stock inventory example instructions old preise tarif");

    private const string PackagingWords =
        "pack packs pk box boxes bx carton cartons ctn ctns case cases packet packets pkt pad pads sheets karton kartons " +
        "boite boites paquet paquets caja cajas caixa caixas scatola scatole doos 箱 박스";

    /// <summary>Whether the label is a word for a total, perhaps with one for a quantity.</summary>
    public static bool IsTotal(Phrase label) => Totals.Is(label) || Subtotals.Is(label) || Joins(label, Totals, Quantities);

    public static bool IsPending(string text) => text == "?" || Pending.Is(new(text));

    public static bool IsJobFact(Phrase label) =>
        PressFacts.Is(label)
        || (JobFacts.In(label) && Array.TrueForAll(label.Words, word => JobFacts.Has(word) || Fillers.Has(word)));

    /// <summary>"Labels per roll", "Core size (mm)", "Overs 10%".</summary>
    public static bool IsSpecification(Phrase label) =>
        label.Words is [_, _, ..] words
        && (Measures.In(label) || (Containers.Has(words[^1]) && Per.Has(words[^2]) && words[^2] != "size")
            || (words is [var pack, "size" or "qty"] && Containers.Has(pack)))
        && Array.TrueForAll(words, word => Measures.Has(word) || Containers.Has(word) || Per.Has(word) || Fillers.Has(word)
            || Units.IsPiece(word) || Quantities.Has(word) || PerhapsQuantities.Has(word) || Mosts.Has(word)
            || word is "percent" or "direction" || (char.IsDigit(word[0]) && Overs.In(label)));

    /// <summary>"Jan", "Qty March 26", "Week 12", "2026-03".</summary>
    public static bool IsPeriod(Phrase title) =>
        Array.FindAll(title.Words, word => !char.IsDigit(word[0]) && !Quantities.Has(word)) switch
        {
            [var word] => Months.Has(word) || (Periods.Has(word) && title.Key.Any(char.IsDigit)),
            [] => title.Words is [['2', '0', _, _], _, ..] or [.., _, ['2', '0', _, _]] && !Quantities.In(title),
            _ => false,
        };

    /// <summary>Whether the label is one term of each kind, in either order.</summary>
    public static bool Joins(Phrase label, Terms one, Terms other)
    {
        for (int cut = 1; cut < label.Key.Length; cut++)
        {
            string first = label.Key[..cut];
            if ((one.Has(first) && other.Has(label.Key[cut..])) || (other.Has(first) && one.Has(label.Key[cut..])))
            {
                return true;
            }
        }

        return false;
    }
}
