using System;
using System.Collections.Generic;
using System.Data;

namespace Shop
{
    [Serializable]
    public class Basket
    {
        public string Owner { get; set; }
        public List<string> Items { get; set; }
    }

    public static class Data
    {
        static readonly string[] Cities = { "Bergen", "Porto", "Graz", "Turku", "Ghent" };

        public static DataTable Orders(int count)
        {
            var table = new DataTable("Orders");
            table.Columns.Add("Id", typeof(int));
            foreach (var name in new[] { "Customer", "City", "Note" }) table.Columns.Add(name);
            for (int id = 1; id <= count; id++)
                table.Rows.Add(id, "Customer " + (100 + id), Cities[id % Cities.Length], "Leave parcel " + id + " at the side door");
            return table;
        }
    }
}
