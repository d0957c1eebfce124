import type { AstNode } from 'langium';
import type { DocumentSymbolProvider } from 'langium/lsp';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type * as ast from '../../../language/generated/ast.js';
import { quoteName } from '../../../language/names.js';
import type { Span } from '../../../language/problem.js';
import { nameSpan, spanOf, tokenSpan } from '../../../language/syntax/tree.js';
import { DocumentView } from './document-view.js';

const MAX_CAPTION_LENGTH = 60;

export const documentSymbolProvider: DocumentSymbolProvider = {
  getSymbols(document) {
    const view = DocumentView.of(document);
    return new Outline(view).ofStatements(view.file.statements);
  },
};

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
      case 'Transitions':
        return node.transitions.flatMap((it) =>
          this.named(it, node.control === 'controllable' ? SymbolKind.Function : SymbolKind.Event, node.control),
        );
      case 'Requirement':
        if (!node.label) return [this.symbol(node, this.written(node), SymbolKind.Boolean)];
        return [
          { ...this.symbol(node, quoteName(node.label), SymbolKind.Boolean, tokenSpan(node, 1)), detail: node.kind },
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
      default:
        return [];
    }
  }

  private named(
    node: ast.NetName | ast.Constant | ast.Place | ast.Transition,
    kind: SymbolKind,
    detail: string,
  ): DocumentSymbol[] {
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

  private written(node: AstNode | undefined): string {
    return node ? this.caption(spanOf(node)) : '';
  }

  private caption({ start, end }: Span): string {
    const text = this.view.text.slice(start, end).replace(/\s+/g, ' ').trim();
    return text.length > MAX_CAPTION_LENGTH ? `${text.slice(0, MAX_CAPTION_LENGTH)}…` : text;
  }
}
