export const ORDER_COLUMNS = [
  'Order',
  'Date',
  'Customer',
  'City',
  'Product',
  'Quantity',
  'Total',
  'Status',
];
export const REGIONS = ['North', 'East', 'South', 'West'];

const CITIES = [
  'Kristiansand',
  'Thessaloniki',
  'Montpellier',
  'Bloemfontein',
  'Christchurch',
  'Valparaiso',
  'Saskatoon',
];
const PRODUCTS = [
  'Walnut shelf',
  'Oak side table',
  'Linen curtain',
  'Copper kettle',
  'Woollen rug',
];
const STATUSES = ['Delivered', 'In transit', 'Back-ordered'];
const FIRST_DAY = Date.UTC(2024, 0, 1);
const DAY_MS = 86_400_000;

/** Made-up rows, the same each time. */
export function orderRows(count: number, region = 0): string[][] {
  return Array.from({ length: count }, (_, row) => {
    const seed = row * 7 + region * 13;
    return [
      `SO-${region + 1}${String(row + 1).padStart(6, '0')}`,
      new Date(FIRST_DAY + (row % 700) * DAY_MS).toISOString().slice(0, 10),
      `Customer ${1000 + (seed % 911)}`,
      CITIES[(row + region) % CITIES.length],
      PRODUCTS[seed % PRODUCTS.length],
      `${1 + (seed % 24)} boxes`,
      `$${(120 + ((seed * 37) % 9000) + 0.5).toFixed(2)}`,
      STATUSES[seed % STATUSES.length],
    ];
  });
}
