import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decodeTextFile, encodeText } from '../../src/project/text-file.js';

const ENGLISH = 'We set ten light traps along the river and emptied each of them every morning.\n'.repeat(40);

it.each([
  ['cp1251', 'Ловушки стояли на берегу реки с мая по сентябрь, и мы проверяли их на рассвете.'],
  ['koi8-r', 'Ловушки стояли на берегу реки с мая по сентябрь, и мы проверяли их на рассвете.'],
  ['gbk', '我们在河边设置了十个诱虫灯，每天清晨进行检查。'],
  ['big5', '我們在河邊設置了十個誘蟲燈，每天清晨進行檢查。'],
  ['shift_jis', '川沿いに十個のトラップを設置し、その結果を表に示しました。'],
  ['euc-jp', '川沿いに十個のトラップを設置し、その結果を表に示しました。'],
  ['euc-kr', '강가에 열 개의 덫을 설치하고 새벽마다 확인하였다.'],
  ['cp1253', 'Οι παγίδες τοποθετήθηκαν στην όχθη του ποταμού και τις ελέγχαμε κάθε πρωί.'],
  ['cp1250', 'Pułapki stały nad rzeką od maja do września, a sprawdzaliśmy je o świcie, co nie było łatwe.'],
  ['cp1254', 'Tuzakları mayıs ayından eylül ayına kadar nehir kıyısında bıraktık ve her sabah boşalttık.'],
  ['cp1252', 'A população não é pequena: “ação”, coração.'],
  ['cp1252', 'At 20 °C ± 2, the moth’s wing grew 5 µm – “É”… ————'],
  ['cp1252', 'Þórður á Íslandi og Søren på Ærø.'],
  ['cp1252', 'Hyvää päivää, yöperhoset.'],
  ['cp1252', 'Dvorák, Novák, Müller and Muñoz, Sánchez, Lefèvre.'],
  ['cp1252', 'Café'],
  ['cp1252', 'Été\n\nLe café est chaud.'],
  ['cp1252', 'Le café est très chaud.'],
])('%s is read and written back: %s', (codePage, words) => {
  for (const text of [`# Methods\n\n${words}\n`, `${ENGLISH}\n${words}\n`]) {
    const bytes = iconv.encode(text, codePage);
    const file = decodeTextFile('a.md', bytes);
    expect(file.text).toBe(text);
    expect(encodeText(file, `${text}↪`)).toEqual(Buffer.concat([bytes, Buffer.from('&#8618;')]));
  }
});

it.each([
  ['too little to tell', iconv.encode('飞蛾', 'gbk')],
  ['a script that the detector lacks', iconv.encode('เราวางกับดักริมแม่น้ำ', 'cp874')],
  [
    'a broken character',
    Buffer.concat([
      iconv.encode('강가에 열 개의 덫을 설치하고 확인하였다'.repeat(9), 'euc-kr'),
      Buffer.from([0xb0, 0x0a]),
    ]),
  ],
])('%s names the encoding as the cause', (_, bytes) => {
  expect(() => decodeTextFile('a.md', bytes)).toThrow(/not UTF-8, and its encoding/);
});
