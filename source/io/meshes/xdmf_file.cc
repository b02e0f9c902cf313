#include <sphereflow/exceptions.h>

#include "base/text.h"
#include "io/files/text_file.h"
#include "io/meshes/frames.h"
#include "io/meshes/xdmf_checkpoint.h"
#include "io/tables/table_reader.h"

#include <map>

namespace SphereFlow::IO
{
  namespace
  {
    using Element = XdmfDocument::Element;

    struct Topology
    {
      /** The names of the topology are in lower case, with '|' around each. */
      const char *names;
      /** This number stands for the type of a cell in a mixed topology. */
      unsigned int number;
      unsigned int type;
      /** The number of nodes is 0 for types where the file states it. */
      unsigned int n_nodes;
    };

    // XDMF lists the nodes of all these cells in VTK's order.
    constexpr std::array<Topology, 16> topologies = {
      {{"|polyvertex|", 1, CellType::poly_vertex, 0},
       {"|polyline|", 2, CellType::poly_line, 0},
       {"|polygon|", 3, CellType::polygon, 0},
       {"|triangle|", 4, CellType::triangle, 3},
       {"|quadrilateral|", 5, CellType::quadrilateral, 4},
       {"|tetrahedron|", 6, CellType::tetrahedron, 4},
       {"|pyramid|", 7, CellType::pyramid, 5},
       {"|wedge|", 8, CellType::wedge, 6},
       {"|hexahedron|", 9, CellType::hexahedron, 8},
       {"|edge_3|", 34, CellType::line_3, 3},
       {"|quadrilateral_9|quad_9|", 35, CellType::quadrilateral_9, 9},
       {"|triangle_6|tri_6|", 36, CellType::triangle_6, 6},
       {"|quadrilateral_8|quad_8|", 37, CellType::quadrilateral_8, 8},
       {"|tetrahedron_10|tet_10|", 38, CellType::tetrahedron_10, 10},
       {"|hexahedron_20|hex_20|", 48, CellType::hexahedron_20, 20},
       {"|hexahedron_27|hex_27|", 50, CellType::hexahedron_27, 27}}};


    std::vector<MeshFile::Cell>
    read_cells(const XdmfDocument &document, const Element element)
    {
      const std::string name =
        to_lower(XdmfDocument::attribute(element, {"TopologyType", "Type"}));
      const auto find = [&](const auto &is_meant) -> const Topology & {
        const auto *const topology =
          std::find_if(topologies.begin(), topologies.end(), is_meant);
        if (topology == topologies.end() ||
            !XdmfDocument::attribute(element, {"Order"}).empty())
          document.fail(element,
                        "the topology " + in_quotes(name) +
                          " has cells that cannot be read. Write triangles, "
                          "quadrilaterals, tetrahedra or hexahedra, of order 1 or 2.");
        return *topology;
      };
      const auto number = [&](const std::initializer_list<const char *> names,
                              const double                              otherwise) {
        return parse_number(XdmfDocument::attribute(element, names)).value_or(otherwise);
      };
      const Topology *common =
        name == "mixed" ? nullptr : &find([&](const Topology &topology) {
          return std::string_view(topology.names).find("|" + name + "|") !=
                 std::string_view::npos;
        });

      const XdmfDocument::Array array =
        document.read(document.child(element, "DataItem"));
      auto       next = array.values.begin();
      const auto take = [&](const double offset = 0) {
        if (next == array.values.end() || !(*next - offset >= 0 && *next - offset < 4e9))
          document.fail(element,
                        "the list of the cells' nodes is cut short or damaged. Write the "
                        "file again.");
        return static_cast<unsigned int>(*next++ - offset);
      };
      const double base     = number({"BaseOffset"}, 0);
      const double n_listed = number({"NodesPerElement"}, double(array.n_columns));

      std::vector<MeshFile::Cell> cells;
      while (next != array.values.end())
        {
          const Topology &topology =
            common != nullptr ? *common : find([wanted = take()](const Topology &known) {
              return known.number == wanted;
            });
          const double    n_nodes = topology.n_nodes > 0 ? topology.n_nodes :
                                    common != nullptr    ? std::max(n_listed, 1.) :
                                                           take();
          MeshFile::Cell &cell =
            cells.emplace_back(MeshFile::Cell{topology.type, {}, {}});
          while (double(cell.nodes.size()) < n_nodes)
            cell.nodes.push_back(take(base));
        }
      return cells;
    }


    std::vector<dealii::Point<3>>
    read_points(const XdmfDocument &document, const Element element)
    {
      const std::string kind =
        to_lower(XdmfDocument::attribute(element, {"GeometryType", "Type"}));
      std::vector<std::vector<double>> items;
      for (const Element item : document.children(element, "DataItem"))
        items.push_back(document.read(item).values);

      const bool is_by_point =
        (kind.empty() || kind == "xyz") && items.size() == 1 && items[0].size() % 3 == 0;
      const bool is_by_axis = kind == "x_y_z" && items.size() == 3 &&
                              items[0].size() == items[1].size() &&
                              items[0].size() == items[2].size();
      if (!is_by_point && !is_by_axis)
        document.fail(element,
                      "the geometry does not have three coordinates for each point. "
                      "Write it as 'XYZ'.");
      std::vector<dealii::Point<3>> points(items[0].size() / (is_by_point ? 3 : 1));
      for (std::size_t p = 0; p < points.size(); ++p)
        for (unsigned int d = 0; d < 3; ++d)
          points[p][d] = is_by_point ? items[0][3 * p + d] : items[d][p];
      return points;
    }


    void
    read_attribute(const XdmfDocument &document, const Element element, MeshFile &mesh)
    {
      const std::string name   = XdmfDocument::attribute(element, {"Name"});
      const std::string centre = to_lower(XdmfDocument::attribute(element, {"Center"}));
      // Values of a whole grid, of its faces or of its edges are not fields to compare.
      if (!centre.empty() && centre != "node" && centre != "cell")
        return;

      XdmfDocument::Array array = document.read(document.child(element, "DataItem"));
      const std::size_t   n_places =
        centre == "cell" ? mesh.cells.size() : mesh.points.size();
      if (n_places == 0)
        return;
      if (array.values.empty() || array.values.size() % n_places != 0 ||
          (array.n_columns > 1 && array.n_columns != n_places &&
           array.values.size() != n_places * array.n_columns))
        document.fail(element,
                      in_quotes(name) + " does not have a value for each of the " +
                        std::to_string(n_places) +
                        (centre == "cell" ? " cells" : " points") +
                        ". Check that all files are from one run.");
      const auto n_components = static_cast<unsigned int>(array.values.size() / n_places);
      (centre == "cell" ? mesh.cell_fields : mesh.point_fields)
        .push_back({name, n_components, std::move(array.values)});
    }


    /** A Grid is a uniform grid, with the time and part that its collections give it. */
    struct Grid
    {
      Element               element;
      std::optional<double> time;
      std::string           part;
    };


    /** Add the mesh of @p grid to @p files, or one mesh for each checkpoint in it. */
    void
    read_grid(const XdmfDocument    &document,
              const Grid            &grid,
              std::vector<MeshFile> &files)
    {
      MeshFile mesh;
      mesh.name   = line_of(document.path, xmlGetLineNo(grid.element));
      mesh.part   = grid.part;
      mesh.time   = grid.time;
      mesh.cells  = read_cells(document, document.child(grid.element, "Topology"));
      mesh.points = read_points(document, document.child(grid.element, "Geometry"));
      mesh.check_cells();
      const std::size_t n_earlier = files.size();
      for (const Element attribute : document.children(grid.element, "Attribute"))
        if (XdmfDocument::attribute(attribute, {"ItemType"}) == "FiniteElementFunction")
          files.push_back(read_xdmf_checkpoint(document, attribute, mesh));
        else
          read_attribute(document, attribute, mesh);
      for (const Element information : document.children(grid.element, "Information"))
        if (XdmfDocument::attribute(information, {"Name"}) == element_order_name)
          {
            const double order =
              parse_number(XdmfDocument::attribute(information, {"Value"})).value_or(0);
            mesh.element_order = static_cast<unsigned int>(std::clamp(order, 0., 100.));
          }
      if (files.size() == n_earlier || !mesh.point_fields.empty() ||
          !mesh.cell_fields.empty())
        files.push_back(std::move(mesh));
    }


    /**
     * Return the times that @p grid states: none, its own, or one for each of its
     * @p n_children children.
     */
    std::vector<double>
    times_of(const XdmfDocument &document,
             const Element       grid,
             const std::size_t   n_children)
    {
      const std::vector<Element> elements = document.children(grid, "Time");
      if (elements.empty())
        return {};
      const Element     time = elements[0];
      const std::string kind =
        to_lower(XdmfDocument::attribute(time, {"TimeType", "Type"}));
      if (const std::optional<double> value =
            parse_number(XdmfDocument::attribute(time, {"Value"}));
          value && (kind.empty() || kind == "single"))
        return {*value};

      std::vector<double> numbers =
        kind == "list" || kind == "hyperslab" ?
          document.read(document.child(time, "DataItem")).values :
          std::vector<double>();
      if (kind == "hyperslab" && numbers.size() == 3)
        {
          const double start = numbers[0], stride = numbers[1];
          numbers.resize(n_children);
          for (std::size_t i = 0; i < n_children; ++i)
            numbers[i] = start + double(i) * stride;
        }
      if (numbers.size() != std::max<std::size_t>(n_children, 1) ||
          !std::all_of(numbers.begin(), numbers.end(), [](const double t) {
            return std::isfinite(t);
          }))
        document.fail(
          time, "this is not a time for each grid. Give each a <Time Value=\"...\"/>.");
      return numbers;
    }


    void
    collect_grids(const XdmfDocument &document,
                  Grid                grid,
                  const unsigned int  depth,
                  std::vector<Grid>  &grids)
    {
      const std::vector<Element> children = document.children(grid.element, "Grid");
      const std::vector<double> times = times_of(document, grid.element, children.size());
      const std::string         kind =
        to_lower(XdmfDocument::attribute(grid.element, {"GridType"}));
      if (kind == "subset" || depth > 8)
        document.fail(grid.element,
                      "a subset of a grid, or one that contains itself, cannot be read. "
                      "Write each grid in full.");
      if (times.size() == 1)
        grid.time = times[0];
      if (children.empty() && depth > 0 && kind != "collection" && kind != "tree")
        grids.push_back(grid);

      const bool is_temporal =
        to_lower(XdmfDocument::attribute(grid.element, {"CollectionType"})) == "temporal";
      for (std::size_t i = 0; i < children.size(); ++i)
        {
          const std::size_t n_earlier = grids.size();
          collect_grids(document,
                        {children[i],
                         times.size() > 1 ? times[i] : grid.time,
                         grid.part + (is_temporal ? "" : "/" + std::to_string(i))},
                        depth + 1,
                        grids);
          if (is_temporal && children.size() > 1 && grids.size() > n_earlier &&
              !grids.back().time)
            document.fail(children[i],
                          "this grid of a temporal collection has no time. Give it a "
                          "<Time Value=\"...\"/>.");
        }
    }
  } // namespace


  std::vector<LazyFrame>
  read_xdmf_file(const std::filesystem::path &path)
  {
    const auto        document = std::make_shared<const XdmfDocument>(path);
    std::vector<Grid> grids;
    for (const Element domain : document->children(document->root(), "Domain"))
      collect_grids(*document, {domain, {}, {}}, 0, grids);
    if (grids.empty())
      throw ExcBadInput(path.string() + " has no grid. Check the run that wrote it.");

    // Beside grids with times, a grid without one is only the mesh that they refer to.
    std::map<std::optional<double>, std::vector<Grid>> by_time;
    for (const Grid &grid : grids)
      by_time[grid.time].push_back(grid);
    if (by_time.size() > 1)
      by_time.erase(std::nullopt);

    std::vector<LazyFrame> frames;
    frames.reserve(by_time.size());
    for (const auto &[time, same_time] : by_time)
      frames.push_back({time,
                        [document, same_time = same_time] {
                          std::vector<MeshFile> files;
                          for (const Grid &grid : same_time)
                            read_grid(*document, grid, files);
                          return files;
                        },
                        time.has_value()});
    return frames;
  }
} // namespace SphereFlow::IO
