"""The traces of docs/networks.md, by IfcOpenShell and networkx, and by brute force where that is plainer."""

import re

import ifcopenshell.util.element as element
import ifcopenshell.util.system as system
import networkx as nx

TERMINALS = ("FlowTerminal", "SpaceHeater")


def is_any(product, names):
    kind = element.get_type(product)
    return any(product.is_a(f"Ifc{name}") or (kind and kind.is_a(f"Ifc{name}Type")) for name in names)


def owner(port):
    links = [link.RelatedElement for link in port.ContainedIn]
    return (links or [link.RelatingObject for link in port.Nests])[0].id()


def side(group):
    words = set(re.findall(r"[^\W\d_]+", f"{group.Name} {group.ObjectType}".lower()))
    return "return" if words & {"rl", "rücklauf"} else "supply" if words & {"vl", "vorlauf"} else None


class Reference:
    def __init__(self, file, named=()):
        products = {product.id(): product for product in file.by_type("IfcDistributionElement")}
        self.terminals = {id for id, product in products.items() if is_any(product, TERMINALS)}
        self.valves = {id for id, product in products.items() if product.is_a("IfcFlowController")}
        self.sources = {id for id, product in products.items() if is_any(product, ["Boiler"])} | set(named)
        self.flow = nx.DiGraph()
        connected = set()
        self.flow.add_nodes_from(products)
        for link in file.by_type("IfcRelConnectsPorts"):
            ports = [link.RelatingPort, link.RelatedPort]
            first, second = ({"SOURCE": 1, "SINK": -1}.get(port.FlowDirection, 0) for port in ports)
            a, b = map(owner, ports)
            if first >= second:
                self.flow.add_edge(a, b)
            if second >= first:
                self.flow.add_edge(b, a)
            connected |= set(ports)
        fed = {b for a, b in self.flow.edges if not self.flow.has_edge(b, a)}
        self.sources |= {id for id, product in products.items() if is_any(product, ["Tank"])} - fed
        sides = {id: set(map(side, system.get_element_systems(product))) for id, product in products.items()}
        inner = {id for id in products if "supply" not in sides[id]} - self.terminals - self.sources
        self.back = self.reach(self.flow.subgraph(inner), {id for id in inner if "return" in sides[id]})
        self.guess_sources([port for port in file.by_type("IfcPort") if port not in connected], named)
        self.orient()

    @staticmethod
    def reach(graph, starts):
        return set(starts).union(*(nx.descendants(graph, start) for start in starts))

    def guess_sources(self, open_ports, named):
        parts = nx.condensation(self.flow)
        joined_to_named = self.reach(self.flow.to_undirected(), named)
        ends = {owner(port) for port in open_ports}
        inlets = {owner(port) for port in open_ports if port.FlowDirection == "SINK"} - self.terminals
        for part, members in parts.nodes("members"):
            if parts.in_degree(part) or members & joined_to_named:
                continue
            feeds = {member for member in members & inlets if self.flow.degree(member)}
            if not feeds and parts.out_degree(part) and not members & self.sources:
                leaves = {member for member in members if len(set(nx.all_neighbors(self.flow, member))) == 1}
                feeds = members & ends or leaves or {min(members)}
            self.sources |= feeds

    def of_side(self, is_return):
        return nx.subgraph_view(self.flow, filter_edge=lambda *ends: bool(self.back & set(ends)) == is_return)

    def orient(self):
        def two_way(graph):
            return [(a, b) for a, b in graph.edges if graph.has_edge(b, a)]

        supply = self.of_side(is_return=False)
        back = self.of_side(is_return=True)
        wrong = [(a, b) for a, b in two_way(supply) if b in self.sources and a not in self.sources]
        wrong += [(a, b) for a, b in two_way(back) if a in self.sources or b in self.terminals]
        self.flow.remove_edges_from(wrong)

        def is_only_reached_through(graph, a, b):
            without = nx.restricted_view(graph, [b], [])
            return a in self.reach(graph, self.sources) - self.reach(without, self.sources - {b})

        wrong = [(a, b) for a, b in two_way(supply) if is_only_reached_through(supply, a, b)]
        wrong += [(a, b) for a, b in two_way(back) if is_only_reached_through(nx.reverse_view(back), b, a)]
        self.flow.remove_edges_from(wrong)

    def trace(self, question, start):
        walk = nx.ancestors if question == "upstream" else nx.descendants
        return walk(self.of_side(is_return=False), start) | walk(self.of_side(is_return=True), start)

    def fed(self, closed=()):
        return self.reach(nx.restricted_view(self.flow, [], list(self.flow.out_edges(closed))), self.sources)
