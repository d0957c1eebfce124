import type { AstNode } from 'langium';
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import type * as ast from '../../../language/generated/ast.js';
import { quoteName } from '../../../language/names.js';
import type { Span } from '../../../language/problem.js';
import { nameSpan, spanOf, tokenSpan, type Declaration } from '../../../language/syntax/tree.js';
import type { DocumentView } from './document-view.js';

const MAX_CAPTION_LENGTH = 60;

export function outline(view: DocumentView): DocumentSymbol[] {
  return new Outline(view).ofStatements(view.tree.statements);
}

/** For an editor that takes no tree. */
export function flatOutline(view: DocumentView): SymbolInformation[] {
  const flatten = (symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri: view.document.uri, range }, containerName },
      ...flatten(children, name),
    ]);
  return flatten(outline(view));
}

class Outline {
  constructor(private readonly view: DocumentView) {}

  ofStatements(statements: readonly ast.Statement[] = []): DocumentSymbol[] {
    return statements.flatMap((statement) => this.ofStatement(statement));
  }

  private ofStatement(node: ast.Statement): DocumentSymbol[] {
    switch (node.$type) {
      case 'NetName':
        return this.named(node, SymbolKind.Module, 'net');
      case 'Constants':
        return node.constants.flatMap((it) => this.named(it, SymbolKind.Constant, `= ${this.written(it.value)}`));
      case 'Places':
        return node.places.flatMap((place) => {
          const detail = `${node.spec ? 'spec ' : ''}place${place.initial ? ` = ${this.written(place.initial)}` : ''}`;
          return this.named(place, node.spec ? SymbolKind.Interface : SymbolKind.Variable, detail);
        });
      case 'Transitions': {
        const kind = node.control === 'controllable' ? SymbolKind.Function : SymbolKind.Event;
        const symbols = node.transitions.flatMap((transition) => this.named(transition, kind, node.control));
        return symbols.length === 1 ? [{ ...symbols[0], range: this.view.rangeOf(spanOf(node)) }] : symbols;
      }
      case 'Definition':
        return this.named(node, SymbolKind.Property, `= ${this.written(node.value)}`);
      case 'Units':
        return node.units.flatMap((unit) => this.named(unit, SymbolKind.Object, this.written(unit.module)));
      case 'Module': {
        const children = this.ofStatements(node.body?.statements);
        return this.named(node, SymbolKind.Class, `module(${this.listed(node.parameters)})`).map((symbol) => ({
          ...symbol,
          children,
        }));
      }
      case 'Import':
        return [this.symbol(node, this.written(node), SymbolKind.File)];
      case 'On':
        return [
          this.symbol(node, `${node.spec ? 'spec on' : 'on'} ${this.listed(node.transitions)}`, SymbolKind.Method),
        ];
      case 'GuardStatement':
        return [this.symbol(node, `guard ${this.written(node.transition)}`, SymbolKind.Key)];
      case 'Requirement':
      case 'Restriction':
        if (!node.label) return [this.symbol(node, this.written(node), SymbolKind.Boolean)];
        return [
          {
            ...this.symbol(node, quoteName(node.label), SymbolKind.Boolean, tokenSpan(node, 1)),
            detail: 'kind' in node ? node.kind : 'forbid',
          },
        ];
      case 'Live':
      case 'AllowDeadlock':
        return [this.symbol(node, this.written(node), SymbolKind.Boolean)];
      case 'For':
        return [this.block(node, node.body)];
      case 'If':
        return [
          ...node.branches.map((branch) => this.block(branch, branch.body)),
          ...(node.otherwise ? [{ ...this.block(node.otherwise, node.otherwise), name: 'else' }] : []),
        ];
    }
  }

  private named(node: ast.NetName | Declaration, kind: SymbolKind, detail: string): DocumentSymbol[] {
    if (!node.name) return [];
    const indices = 'indices' in node ? node.indices.map((index) => this.written(index)) : [];
    const name = (node.name.trim() || quoteName(node.name)) + (indices.length > 0 ? `[${indices.join(', ')}]` : '');
    return [{ ...this.symbol(node, name, kind, nameSpan(node)), detail }];
  }

  private block(node: AstNode, body: ast.Block | undefined): DocumentSymbol {
    const { start, end } = spanOf(node);
    const caption = this.caption({ start, end: body ? spanOf(body).start : end });
    return { ...this.symbol(node, caption, SymbolKind.Namespace), children: this.ofStatements(body?.statements) };
  }

  private symbol(node: AstNode, name: string, kind: SymbolKind, selection = tokenSpan(node, 0)): DocumentSymbol {
    return { name, kind, range: this.view.rangeOf(spanOf(node)), selectionRange: this.view.rangeOf(selection) };
  }

  private listed(nodes: readonly AstNode[]): string {
    return nodes.map((node) => this.written(node)).join(', ');
  }

  private written(node: AstNode | undefined): string {
    return node ? this.caption(spanOf(node)) : '';
  }

  private caption({ start, end }: Span): string {
    const text = this.view.text.slice(start, end).replace(/\s+/g, ' ').trim();
    return text.length > MAX_CAPTION_LENGTH ? `${text.slice(0, MAX_CAPTION_LENGTH)}…` : text;
  }
}
