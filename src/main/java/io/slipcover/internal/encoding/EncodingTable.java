package io.slipcover.internal.encoding;

import io.slipcover.internal.encoding.MultiByteCodec.Scheme;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Supplier;

/** The names and labels of the WHATWG Encoding Standard, section 4.2. */
final class EncodingTable {
  /** An encoding. Its name is a label too; the others are separated by spaces. */
  record Row(String name, Supplier<Codec> codec, String labels) {}

  // The JDK lacks these two. Each is the upper part of its table, from 0xA1.
  private static final String LATIN_6 =
      "ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";
  private static final String LATIN_8 =
      "Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";

  static final List<Row> ROWS =
      List.of(
          new Row(
              "UTF-8",
              Utf8Codec::new,
              "unicode-1-1-utf-8 unicode11utf8 unicode20utf8 utf8 x-unicode20utf8"),
          new Row("UTF-16BE", () -> new Utf16Codec(ByteOrder.BIG_ENDIAN), "unicodefffe"),
          new Row(
              "UTF-16LE",
              () -> new Utf16Codec(ByteOrder.LITTLE_ENDIAN),
              "csunicode iso-10646-ucs-2 ucs-2 unicode unicodefeff utf-16"),
          singleByte("IBM866", "866 cp866 csibm866"),
          iso(2, "csisolatin2 iso-ir-101 iso_8859-2 iso_8859-2:1987 l2 latin2"),
          iso(3, "csisolatin3 iso-ir-109 iso_8859-3 iso_8859-3:1988 l3 latin3"),
          iso(4, "csisolatin4 iso-ir-110 iso_8859-4 iso_8859-4:1988 l4 latin4"),
          iso(5, "csisolatincyrillic cyrillic iso-ir-144 iso_8859-5 iso_8859-5:1988"),
          iso(
              6,
              "arabic asmo-708 csiso88596e csiso88596i csisolatinarabic ecma-114 iso-8859-6-e"
                  + " iso-8859-6-i iso-ir-127 iso_8859-6 iso_8859-6:1987"),
          iso(
              7,
              "csisolatingreek ecma-118 elot_928 greek greek8 iso-ir-126 iso_8859-7"
                  + " iso_8859-7:1987 sun_eu_greek"),
          iso(
              8,
              "csiso88598e csisolatinhebrew hebrew iso-8859-8-e iso-ir-138 iso_8859-8"
                  + " iso_8859-8:1988 visual"),
          new Row("ISO-8859-8-I", () -> SingleByteCodec.of("ISO-8859-8"), "csiso88598i logical"),
          new Row(
              "ISO-8859-10",
              () -> SingleByteCodec.of("ISO-8859-1").with(0xA1, LATIN_6),
              "csisolatin6 iso-ir-157 iso8859-10 iso885910 l6 latin6"),
          iso(13, ""),
          new Row(
              "ISO-8859-14",
              () -> SingleByteCodec.of("ISO-8859-1").with(0xA1, LATIN_8),
              "iso8859-14 iso885914"),
          iso(15, "csisolatin9 iso_8859-15 l9"),
          singleByte("ISO-8859-16", ""),
          singleByte("KOI8-R", "cskoi8r koi koi8 koi8_r"),
          new Row(
              "KOI8-U",
              () -> SingleByteCodec.of("KOI8-U").with(0xAE, "ў").with(0xBE, "Ў"),
              "koi8-ru"),
          new Row(
              "macintosh", () -> SingleByteCodec.of("x-MacRoman"), "csmacintosh mac x-mac-roman"),
          new Row(
              "x-mac-cyrillic",
              () -> SingleByteCodec.of("x-MacUkraine").with(0xFF, "€"),
              "x-mac-ukrainian"),
          new Row(
              "windows-874",
              () -> SingleByteCodec.of("x-windows-874"),
              "dos-874 iso-8859-11 iso8859-11 iso885911 tis-620"),
          windows(1250, ""),
          windows(1251, ""),
          windows(
              1252,
              "ansi_x3.4-1968 ascii cp819 csisolatin1 ibm819 iso-8859-1 iso-ir-100 iso8859-1"
                  + " iso88591 iso_8859-1 iso_8859-1:1987 l1 latin1 us-ascii"),
          windows(1253, ""),
          windows(
              1254,
              "csisolatin5 iso-8859-9 iso-ir-148 iso8859-9 iso88599 iso_8859-9"
                  + " iso_8859-9:1989 l5 latin5"),
          new Row(
              "windows-1255",
              () -> SingleByteCodec.of("windows-1255").with(0xCA, "\u05BA"),
              "cp1255 x-cp1255"),
          windows(1256, ""),
          windows(1257, ""),
          windows(1258, ""),
          new Row(
              "GBK",
              () -> new MultiByteCodec(Scheme.GBK),
              "chinese csgb2312 csiso58gb231280 gb2312 gb_2312 gb_2312-80 iso-ir-58 x-gbk"),
          new Row("gb18030", () -> new MultiByteCodec(Scheme.GB18030), ""),
          new Row(
              "Big5", () -> new MultiByteCodec(Scheme.BIG5), "big5-hkscs cn-big5 csbig5 x-x-big5"),
          new Row(
              "EUC-JP", () -> new MultiByteCodec(Scheme.EUC_JP), "cseucpkdfmtjapanese x-euc-jp"),
          new Row("ISO-2022-JP", Iso2022JpCodec::new, "csiso2022jp"),
          new Row(
              "Shift_JIS",
              () -> new MultiByteCodec(Scheme.SHIFT_JIS),
              "csshiftjis ms932 ms_kanji shift-jis sjis windows-31j x-sjis"),
          new Row(
              "EUC-KR",
              () -> new MultiByteCodec(Scheme.EUC_KR),
              "cseuckr csksc56011987 iso-ir-149 korean ks_c_5601-1987 ks_c_5601-1989 ksc5601"
                  + " ksc_5601 windows-949"),
          new Row(
              "replacement",
              ReplacementCodec::new,
              "csiso2022kr hz-gb-2312 iso-2022-cn iso-2022-cn-ext iso-2022-kr"),
          new Row("x-user-defined", SingleByteCodec::userDefined, ""));

  private EncodingTable() {}

  private static Row iso(int part, String labels) {
    return singleByte("ISO-8859-" + part, "iso8859-" + part + " iso8859" + part + " " + labels);
  }

  private static Row windows(int page, String labels) {
    return singleByte("windows-" + page, "cp" + page + " x-cp" + page + " " + labels);
  }

  private static Row singleByte(String name, String labels) {
    return new Row(name, () -> SingleByteCodec.of(name), labels);
  }
}
